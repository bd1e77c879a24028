import { counted, withCommas } from '../../kernel/render/text.js';
import type { TableEntry, TableRow } from '../../kernel/services/table-protocol.js';
import { create } from './dom.js';
import { inColumns } from './lines.js';
import type { Rows } from './rows.js';

interface Drawn {
  readonly element: HTMLElement;
  readonly row: TableRow | undefined;
  readonly isFolded: boolean;
}

/** The rows that are drawn. Each is a `tbody`, since child rows give it several lines. */
export class Body {
  readonly spacers = [create('tbody', 'ecl-table-spacer'), create('tbody', 'ecl-table-spacer')] as const;
  areFolded = false;
  /** The rows that are not as `areFolded` says. */
  private readonly exceptions = new Set<number>();
  private drawn = new Map<number, Drawn>();
  /** For each column of numbers, the most characters that have been seen from a point on. */
  private readonly fractions = new Map<number, number>();

  constructor(private readonly rows: Rows) {}

  get elements(): Iterable<readonly [number, HTMLElement]> {
    return Array.from(this.drawn, ([index, { element }]) => [index, element] as const);
  }

  elementOf(index: number): HTMLElement | undefined {
    return this.drawn.get(index)?.element;
  }

  isFolded(index: number): boolean {
    return this.areFolded !== this.exceptions.has(index);
  }

  fold(index: number, isFolded: boolean): void {
    if (isFolded === this.areFolded) this.exceptions.delete(index);
    else this.exceptions.add(index);
  }

  foldAll(areFolded: boolean): void {
    this.areFolded = areFolded;
    this.exceptions.clear();
  }

  /** A row that has not changed keeps its element, and with it any text that the reader has selected. */
  draw(start: number, end: number): HTMLElement[] {
    const indexes = Array.from({ length: end - start }, (_, offset) => start + offset);
    const hasWidened = indexes.filter((index) => this.measure(this.rows.at(index))).length > 0;
    const before = this.drawn;
    this.drawn = new Map();
    for (const index of indexes) {
      const [row, isFolded, old] = [this.rows.at(index), this.isFolded(index), before.get(index)];
      const isCurrent = old !== undefined && old.row === row && old.isFolded === isFolded && !hasWidened;
      this.drawn.set(index, isCurrent ? old : { element: this.rowOf(index, row, isFolded), row, isFolded });
    }
    for (const [index, old] of before) if (this.drawn.get(index) !== old) old.element.remove();
    let previous: HTMLElement = this.spacers[0];
    return Array.from(this.drawn.values(), ({ element }) => {
      if (previous.nextSibling !== element) previous.after(element);
      return (previous = element);
    });
  }

  /** Notes the fractions of a row, and tells whether any is the longest yet. */
  private measure(row: TableRow | undefined): boolean {
    const longer = (row?.lines.flat() ?? []).filter((entry) => {
      const isLonger = fractionOf(entry) > (this.fractions.get(entry.column) ?? 0);
      if (isLonger) this.fractions.set(entry.column, fractionOf(entry));
      return isLonger;
    });
    return longer.length > 0;
  }

  private rowOf(index: number, row: TableRow | undefined, isFolded: boolean): HTMLElement {
    const { columnCount, header } = this.rows.layout;
    const entries = !row ? [[]] : isFolded ? [this.foldedLine(row)] : row.lines;
    const lines = entries.map((line) => inColumns('td', line, columnCount, (entry) => this.cellOf(entry)));
    const number = create('th', 'ecl-table-gutter', withCommas(index + 1));
    Object.assign(number, { role: 'rowheader', rowSpan: lines.length, title: 'Select this row' });
    if (row?.childCounts.some((count) => count > 0)) number.prepend(twisty(isFolded, 'the child rows'));
    lines[0]?.prepend(number);
    for (const line of lines) line.ariaRowIndex = String(header.length + index + 1);
    const element = create('tbody', 'ecl-table-row', ...lines);
    element.dataset['row'] = String(index);
    element.ariaBusy = row ? null : 'true';
    element.classList.toggle('ecl-table-striped', index % 2 === 1);
    element.classList.toggle('ecl-table-group', index > 0 && row?.startsGroup === true);
    return element;
  }

  /** The first line, with a count in place of each child dataset. */
  private foldedLine({ lines: [first = []], childCounts }: TableRow): TableEntry[] {
    const fields = this.rows.layout.fields.filter(({ kind }) => kind === 'rows');
    const counts = fields.map(({ column, span }, index): TableEntry => {
      const count = childCounts[index] ?? 0;
      return {
        column,
        span,
        align: 'left',
        remark: true,
        text: count ? counted(count, 'row') : 'no rows',
        isCut: count > 0,
      };
    });
    const isOutside = (entry: TableEntry): boolean =>
      fields.every(({ column, span }) => entry.column < column || entry.column >= column + span);
    return [...first.filter(isOutside), ...counts];
  }

  private cellOf(entry: TableEntry): HTMLTableCellElement {
    const { text, align, remark, isCut = false, column } = entry;
    const cell = create('td', `ecl-table-${align}`, text);
    cell.classList.toggle('ecl-table-remark', remark);
    cell.classList.toggle('ecl-table-cut', isCut);
    cell.classList.toggle('ecl-table-long', !isCut && text.length > LONG_TEXT);
    if (isCut) cell.title = 'Show the rest';
    // The stylesheet leaves room for these, unseen, which lines the points up and adds nothing to the text.
    const padding = align === 'right' ? (this.fractions.get(column) ?? 0) - fractionOf(entry) : 0;
    if (padding > 0) cell.dataset['padding'] = (text.includes('.') ? '' : '.').padEnd(padding, '0');
    return cell;
  }
}

/** Text that is longer than this wraps. */
const LONG_TEXT = 80;

export function twisty(isFolded: boolean, what: string): HTMLElement {
  const mark = create('span', 'ecl-table-twisty');
  return Object.assign(mark, {
    role: 'button',
    ariaExpanded: String(!isFolded),
    title: `${isFolded ? 'Unfold' : 'Fold'} ${what}`,
  });
}

function fractionOf({ align, text }: TableEntry): number {
  return align === 'right' ? (/\..*/.exec(text)?.[0].length ?? 0) : 0;
}
