// Lays a result out as a grid of text, for HTML and for the terminal alike. Nested fields become columns under a
// heading of their own, and a row takes as many lines as its child rows need:
//
//   name    pets DATASET
//           kind    age
//   Ann     cat       3
//           dog      11
//   Bob     no rows
import {
  ALL,
  displayText,
  isNumeric,
  isScalar,
  isText,
  recordOf,
  typeName,
  type Dictionary,
  type RecordType,
  type Result,
  type Row,
  type ScalarType,
  type Type,
  type Value,
} from '../../interpreter/index.js';
import { counted, showControls, withCommas } from './text.js';

export interface Table {
  readonly title: string;
  /** Such as `first 100 of 11,538 rows`, or the type of a single value. */
  readonly summary: string;
  readonly columnCount: number;
  /** One line for each level of nesting. */
  readonly header: readonly (readonly Heading[])[];
  readonly body: readonly Line[];
}

/** Something that takes up `span` columns, from `column` on. A line may leave columns empty. */
export interface Placed {
  readonly column: number;
  readonly span: number;
  readonly align: 'left' | 'right';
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
}

export interface Line {
  /** Undefined for a line that continues a row. */
  starts: 'row' | 'group' | undefined;
  readonly entries: Entry[];
}

export interface Limits {
  readonly rows: number;
  readonly childRows: number;
  readonly setElements: number;
  /** For the whole table. Once it has this many lines, each further child dataset shows only its first row. */
  readonly lines: number;
  /** For the whole table, shared evenly among its rows. */
  readonly characters: number;
}

export const NOTEBOOK_LIMITS: Limits = { rows: 100, childRows: 20, setElements: 100, lines: 1000, characters: 100_000 };

export const NO_LIMITS: Limits = {
  rows: Infinity,
  childRows: Infinity,
  setElements: Infinity,
  lines: Infinity,
  characters: Infinity,
};

export function layOut(result: Result, limits: Limits): Table {
  const { name: title, kind, record, rows } = result;
  if (kind === 'file') return { title, summary: summaryOf(result), columnCount: 0, header: [], body: [] };

  const header: Heading[][] = [];
  addHeadings(header, record, 0, 0);
  // The title and summary of a single value already give its name and type.
  if (kind === 'value') header.shift();

  const body = new Body(limits, Math.floor(limits.characters / Math.max(1, rows.length)));
  const groupStarts = new Set(result.groupStarts);
  rows.forEach((row, index) => body.add(record, row, index > 0 && groupStarts.has(index) ? 'group' : 'row'));
  return { title, summary: summaryOf(result), columnCount: columnsOf(record), header, body: body.lines };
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

function summaryOf({ kind, record, rows, count, groupStarts, file, isUpToDate, mayHaveMore }: Result): string {
  if (kind === 'value') return record.fields.map(({ type }) => labelOf(type)).join(', ');
  const total = `${mayHaveMore ? 'at least ' : ''}${counted(count, 'row')}`;
  if (isUpToDate) return `${total} up to date in ${showControls(file ?? '')}`;
  if (kind === 'file') return file === undefined ? `${total} written` : `${total} written to ${showControls(file)}`;
  if (rows.length < count) return `first ${withCommas(rows.length)} of ${total}${groupStarts ? ', grouped' : ''}`;
  return groupStarts ? `${total} in ${counted(groupStarts.length, 'group')}` : total;
}

function columnsOf(type: Type): number {
  const fields = recordOf(type)?.fields ?? [];
  return fields.reduce((total, field) => total + columnsOf(field.type), 0) || 1;
}

/** A layout is not spelled out, since its fields have headings of their own. */
export function labelOf(type: Type): string {
  return recordOf(type) ? type.kind.toUpperCase() : typeName(type);
}

function alignmentOf(type: Type): Placed['align'] {
  return isNumeric(type) ? 'right' : 'left';
}

/** The blanks that pad a text to its fixed length are no part of what it says. */
export function scalarText(value: Value, type: ScalarType): string {
  const text = displayText(value, type);
  // The platform prints 16 digits, so 8.3 is 8.300000000000001. The shortest form stands for the same double.
  const shortest = type.kind === 'real' && Number(text) === value ? String(value) : '';
  if (/^-?\d+\.\d+$/.test(shortest)) return shortest;
  if (!isText(type) || type.length === undefined) return text;
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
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

/** Each `place` method puts something down from the given line and column, and returns how many lines it took. */
class Body {
  readonly lines: Line[] = [];

  constructor(
    private readonly limits: Limits,
    private readonly textLimit: number,
  ) {}

  add(record: RecordType, row: Row, starts: Line['starts']): void {
    const line = this.lines.length;
    this.lineAt(line).starts = starts;
    this.placeRow(record, row, line, 0);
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
    const text = isScalar(type) ? scalarText(value, type) : this.literal(type, value);
    this.lineAt(line).entries.push({ column, span: 1, align: alignmentOf(type), text: this.cut(text), remark: false });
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
    const text = shown === 0 ? 'no rows' : `… ${counted(rows.length - shown, 'more row')}`;
    this.lineAt(line + height).entries.push({ column, span: columnsOf(record), align: 'left', text, remark: true });
    return height + 1;
  }

  /** A set, or something within one, much as ECL would write it. */
  private literal(type: Type | undefined, value: Value): string {
    if (type && isScalar(type)) {
      const text = scalarText(value, type);
      if (type.kind === 'data') return `x'${text}'`;
      return isText(type) ? `'${text.replace(/['\\]/g, '\\$&')}'` : text;
    }
    if (value === ALL) return 'ALL';
    const items = type?.kind === 'dictionary' ? (value as Dictionary).rows : (value as readonly Value[]);
    if (type?.kind === 'record') {
      return `{${items.map((item, index) => this.literal(type.fields[index]?.type, item)).join(', ')}}`;
    }
    const element = type?.kind === 'set' ? type.element : type && recordOf(type);
    const shown = items.slice(0, this.limits.setElements).map((item) => this.literal(element, item));
    if (shown.length < items.length) shown.push(`… ${withCommas(items.length - shown.length)} more`);
    return `[${shown.join(', ')}]`;
  }

  private cut(text: string): string {
    const kept = text.length > this.textLimit ? text.slice(0, this.textLimit).replace(/\p{Surrogate}$/u, '') : text;
    const rest = kept === text ? '' : `… (${counted(text.length - kept.length, 'more character')})`;
    return showControls(kept) + rest;
  }

  private lineAt(index: number): Line {
    return (this.lines[index] ??= { starts: undefined, entries: [] });
  }
}
