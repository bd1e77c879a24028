import { EclError } from '../../../language/values/error.js';
import { excerpt, type GridRow } from '../cell.js';
import type { LocalOptions } from '../options.js';

/** The table in a CSV file or a worksheet, without what stands above and below it and without its empty rows. */
export class Grid {
  /** Empty if it has no header. */
  readonly headings: readonly string[] = [];
  /** How many rows come before the data, with the header. */
  readonly rowsAbove: number = 0;
  /** The line of the header, or else of the first row. */
  readonly firstLine: number = 0;
  hasEmptyRows = false;
  private first: GridRow | undefined;

  constructor(
    private readonly source: Generator<GridRow, void>,
    private readonly fileName: string,
    private readonly options: LocalOptions,
  ) {
    let next = source.next();
    for (; !next.done && (next.value.isEmpty || next.value.line <= (options.skip ?? 0)); next = source.next())
      this.rowsAbove++;
    if (next.done) return;
    this.firstLine = next.value.line;
    if (options.header === false) this.first = next.value;
    else
      [this.headings, this.rowsAbove] = [next.value.cells.map((cell) => cell.trim().normalize()), this.rowsAbove + 1];
  }

  *rows(): Iterable<GridRow> {
    const { footer = 0, format } = this.options;
    // In CSV a value past the last column means that a separator has slipped into the row.
    const width = format === 'csv' ? (this.first?.cells ?? this.headings).length : Infinity;
    const held = this.first ? [this.first] : [];
    for (const row of this.source) {
      if (row.isEmpty) this.hasEmptyRows = true;
      else held.push(row);
      while (held.length > footer) yield this.checked(held.shift() as GridRow, width);
    }
    if (held.length > footer) yield* held;
  }

  private checked(row: GridRow, width: number): GridRow {
    const extra = row.cells.length > width ? row.cells.slice(width).find(Boolean) : undefined;
    if (extra === undefined) return row;
    const problem = `Line ${row.line} of ${this.fileName} has ${excerpt(extra)} beyond the table's ${width} columns.`;
    throw new EclError(`${problem} Put quotes around a value that holds the separator, or add separator= or skip=.`);
  }
}

/** What messages call a position in a file. */
export function placeIn(format: LocalOptions['format']): string {
  return format === 'csv' || format === 'json' ? 'line' : 'row';
}
