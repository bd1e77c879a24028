// Lays a result out as a grid of text, for HTML and for the terminal alike. Nested fields become columns under a
// heading of their own, and a row takes as many lines as its child rows need:
//
//   name    pets DATASET
//           kind    age
//   Ann     cat       3
//           dog      11
//   Bob     no rows
import {
  isNumeric,
  recordOf,
  type Dictionary,
  type RecordType,
  type Result,
  type Row,
  type Type,
  type Value,
} from '../../interpreter/index.js';
import { alignmentOf, fractionLength, labelOf, valueText, type Alignment } from './cells.js';
import { counted, showControls, withCommas } from './text.js';

export interface Grid {
  readonly columnCount: number;
  /** One line for each level of nesting. */
  readonly header: readonly (readonly Heading[])[];
  readonly body: readonly Line[];
}

export interface Table extends Grid {
  readonly title: string;
  /** Such as `first 100 of 11,538 rows`, or the type of a single value. */
  readonly summary: string;
  /** How to see what is left out, in sentences. */
  readonly hints?: readonly string[];
}

/** Something that takes up `span` columns, from `column` on. A line may leave columns empty. */
export interface Placed {
  readonly column: number;
  readonly span: number;
  readonly align: Alignment;
}

export interface Heading extends Placed {
  readonly name: string;
  readonly type: string;
  /** Whether the headings of its own fields stand beneath it. */
  readonly nests: boolean;
}

export interface Entry extends Placed {
  readonly text: string;
  /** Whether the text is ours, such as `no rows`, rather than data. */
  readonly remark: boolean;
  /** For a number, how many characters must follow it to bring its point in line with the others of its column. */
  padding?: number;
  /** What a reader can unfold: the whole of a text that is clipped, or the child rows that a remark stands for. */
  readonly folded?: string | Grid;
}

export interface Line {
  /** Undefined for a line that continues a row. */
  starts: 'row' | 'group' | undefined;
  readonly entries: Entry[];
}

export interface Limits {
  readonly rows: number;
  /** The rows of a child dataset that show before the rest are folded. */
  readonly childRows: number;
  readonly setElements: number;
  /** The characters of a value that show before it is clipped. Unless this is infinite, only its first line shows. */
  readonly width: number;
  /** For the whole table. Once it has this many lines, each further child dataset shows only its first row. */
  readonly lines: number;
  /** For the whole table, shared evenly among its rows. */
  readonly foldedLines: number;
  /** For the whole table, shared evenly among its rows. Not even unfolding shows more of a value. */
  readonly characters: number;
}

export const NOTEBOOK_LIMITS: Limits = {
  rows: 100,
  childRows: 5,
  setElements: 100,
  width: 60,
  lines: 1000,
  foldedLines: 1500,
  characters: 100_000,
};

export const NO_LIMITS: Limits = {
  rows: Infinity,
  childRows: Infinity,
  setElements: Infinity,
  width: Infinity,
  lines: Infinity,
  foldedLines: Infinity,
  characters: Infinity,
};

/** The room for text grows with the rows that the user has asked for. */
export function notebookLimits(rows: number): Limits {
  const scale = Math.max(1, rows / NOTEBOOK_LIMITS.rows);
  const { lines, characters } = NOTEBOOK_LIMITS;
  return { ...NOTEBOOK_LIMITS, rows, lines: lines * scale, characters: characters * scale };
}

export function layOut(result: Result, limits: Limits): Table {
  const { name: title, kind, record, rows, count, mayHaveMore } = result;
  const summary = summaryOf(result);
  if (kind === 'file') return { title, summary, columnCount: 0, header: [], body: [] };

  const share = (total: number): number => Math.floor(total / Math.max(1, rows.length));
  // A value that stands alone pushes nothing out of sight.
  const isAlone = count === 1 && record.fields.length === 1 && !record.fields.some(({ type }) => recordOf(type));
  const body = new Body(record, {
    ...limits,
    // No more elements than characters could show.
    ...(isAlone && { width: Infinity, setElements: limits.characters }),
    characters: share(limits.characters),
    foldedLines: share(limits.foldedLines),
  });
  const groupStarts = new Set(result.groupStarts);
  rows.forEach((row, index) => body.add(row, index > 0 && groupStarts.has(index) ? 'group' : 'row'));

  const hints = body.isAbridged ? ['For all of a field, output it alone: dataset[1].field.'] : [];
  if (kind === 'dataset' && rows.length >= limits.rows && (rows.length < count || mayHaveMore)) {
    const next = `${rows.length + 1}..${mayHaveMore ? 2 * rows.length : Math.min(count, 2 * rows.length)}`;
    hints.unshift(`For more rows, use %rows N or a range: dataset[${next}].`);
  }
  const grid = body.finish();
  // The title and summary of a single value already give its name and type.
  return { title, summary, hints, ...grid, header: grid.header.slice(kind === 'value' ? 1 : 0) };
}

/** A line's items in order, with `undefined` for each column that it leaves empty. */
export function withGaps<T extends Placed>(items: readonly T[], columnCount: number): (T | undefined)[] {
  const slots: (T | undefined)[] = [];
  let next = 0;
  for (const item of items) {
    for (; next < item.column; next++) slots.push(undefined);
    slots.push(item);
    next += item.span;
  }
  for (; next < columnCount; next++) slots.push(undefined);
  return slots;
}

export function summaryOf({ kind, record, rows, count, groupStarts, file, isUpToDate, mayHaveMore }: Result): string {
  if (kind === 'value') return record.fields.map(({ type }) => labelOf(type)).join(', ');
  const total = `${mayHaveMore ? 'at least ' : ''}${counted(count, 'row')}`;
  if (isUpToDate) return `${total} up to date in ${showControls(file ?? '')}`;
  if (kind === 'file') return file === undefined ? `${total} written` : `${total} written to ${showControls(file)}`;
  if (rows.length < count) return `first ${withCommas(rows.length)} of ${total}${groupStarts ? ', grouped' : ''}`;
  return groupStarts ? `${total} in ${counted(groupStarts.length, 'group')}` : total;
}

export function columnsOf(type: Type): number {
  const fields = recordOf(type)?.fields ?? [];
  return fields.reduce((total, field) => total + columnsOf(field.type), 0) || 1;
}

function addHeadings(header: Heading[][], record: RecordType, depth: number, firstColumn: number): void {
  let column = firstColumn;
  for (const { name, type } of record.fields) {
    const nested = recordOf(type);
    const span = columnsOf(type);
    (header[depth] ??= []).push({
      column,
      span,
      align: alignmentOf(type),
      name: name.toLowerCase(),
      type: labelOf(type),
      nests: nested !== undefined,
    });
    if (nested) addHeadings(header, nested, depth + 1, column);
    column += span;
  }
}

/**
 * Each `place` method puts something down from the given line and column, and returns how many lines it took.
 * The limits on characters and folded lines are here those of one row.
 */
export class Body {
  /** Whether any field is folded or clipped. */
  isAbridged = false;
  private readonly lines: Line[] = [];
  private readonly numbers: Entry[] = [];
  /** How many more lines the current row may fold. */
  private room = 0;

  constructor(
    private readonly record: RecordType,
    private readonly limits: Limits,
  ) {}

  add(row: Row, starts: Line['starts']): void {
    const line = this.lines.length;
    this.lineAt(line).starts = starts;
    this.room = this.limits.foldedLines;
    this.placeRow(this.record, row, line, 0);
  }

  finish(): Grid {
    const header: Heading[][] = [];
    addHeadings(header, this.record, 0, 0);
    const longest: number[] = [];
    for (const { column, text } of this.numbers) longest[column] = Math.max(longest[column] ?? 0, fractionLength(text));
    for (const entry of this.numbers) entry.padding = (longest[entry.column] ?? 0) - fractionLength(entry.text);
    return { columnCount: columnsOf(this.record), header, body: this.lines };
  }

  private placeRow(record: RecordType, row: Row, line: number, firstColumn: number): number {
    let column = firstColumn;
    let height = 1;
    record.fields.forEach(({ type }, index) => {
      const value = row[index];
      if (value !== undefined) height = Math.max(height, this.placeValue(type, value, line, column));
      column += columnsOf(type);
    });
    return height;
  }

  private placeValue(type: Type, value: Value, line: number, column: number): number {
    if (type.kind === 'record') return this.placeRow(type, value as Row, line, column);
    if (type.kind === 'dataset') return this.placeRows(type.record, value as readonly Row[], line, column);
    if (type.kind === 'dictionary') return this.placeRows(type.record, (value as Dictionary).rows, line, column);
    const text = valueText(value, type, this.limits.setElements);
    const placed = { column, span: 1, align: alignmentOf(type), remark: false };
    const entry = { ...placed, ...(isNumeric(type) ? { text } : this.clip(text)) };
    this.lineAt(line).entries.push(entry);
    if (isNumeric(type)) this.numbers.push(entry);
    return 1;
  }

  private placeRows(record: RecordType, rows: readonly Row[], line: number, column: number): number {
    let height = 0;
    let shown = 0;
    for (const row of rows) {
      if (shown >= this.limits.childRows || (shown > 0 && line + height >= this.limits.lines)) break;
      height += this.placeRow(record, row, line + height, column);
      shown++;
    }
    if (shown > 0 && shown === rows.length) return height;
    const remark = shown === 0 ? { text: 'no rows' } : this.fold(record, rows.slice(shown));
    this.lineAt(line + height).entries.push({
      column,
      span: columnsOf(record),
      align: 'left',
      remark: true,
      ...remark,
    });
    return height + 1;
  }

  private fold(record: RecordType, rows: readonly Row[]): Pick<Entry, 'text' | 'folded'> {
    this.isAbridged = true;
    const text = moreRows(rows.length);
    if (this.room <= 0) return { text };
    const rest = new Body(record, { ...this.limits, lines: this.room, foldedLines: 0 });
    let kept = 0;
    for (const row of rows) {
      if (rest.lines.length >= this.room) break;
      rest.add(row, 'row');
      kept++;
    }
    this.room -= rest.lines.length;
    if (kept < rows.length) {
      const remark: Placed = { column: 0, span: columnsOf(record), align: 'left' };
      rest.lines.push({ starts: 'row', entries: [{ ...remark, text: moreRows(rows.length - kept), remark: true }] });
    }
    return { text, folded: rest.finish() };
  }

  private clip(text: string): Pick<Entry, 'text' | 'folded'> {
    const { width, characters } = this.limits;
    const kept = startOf(text, characters);
    const rest = kept === text ? '' : `… (${counted(text.length - kept.length, 'more character')})`;
    const [shown = ''] = width === Infinity ? [kept] : startOf(kept, width).split(/\r?\n/, 1);
    const whole = showControls(kept) + rest;
    if (shown === kept) return { text: whole };
    this.isAbridged = true;
    return { text: `${showControls(shown)}…`, folded: whole };
  }

  private lineAt(index: number): Line {
    return (this.lines[index] ??= { starts: undefined, entries: [] });
  }
}

function moreRows(count: number): string {
  return `… ${counted(count, 'more row')}`;
}

/** At most `length` code units, and never half of a character. */
function startOf(text: string, length: number): string {
  return text.length > length ? text.slice(0, length).replace(/\p{Surrogate}$/u, '') : text;
}
