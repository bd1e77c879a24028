/** Counts each column's different values in one pass. All that is reported of a column is then worked out from these. */
import type { Rows } from '../../../ir/operators/meanings.js';
import { isNumeric, isText, isUnicode, STRING, UTF8, type Type } from '../../../language/types/type.js';
import { converter } from '../../../language/values/cast.js';
import { trimLeft, trimRight } from '../../../language/values/text.js';
import type { Row, Value } from '../../../language/values/value.js';
import type { Column, Table } from './tables.js';

/** One of a column's values. */
export interface Entry {
  /** With no blanks around it. */
  readonly text: string;
  /** Of a set, the number of its elements. */
  readonly length: number;
  /** In how many rows it stands. */
  readonly count: number;
}

export interface RowCollector {
  add(row: Row): void;
}

/** Gives each row of each table to that table's collectors. */
export function collect(rows: Rows, work: readonly (readonly [Table, readonly RowCollector[]])[]): void {
  for (const top of rows) {
    for (const [table, collectors] of work) {
      for (const row of table.rowsIn(top)) for (const collector of collectors) collector.add(row);
    }
  }
}

export class Tally implements RowCollector {
  rowCount = 0;
  private readonly seen = new Map<unknown, { readonly value: Value; count: number }>();
  private readonly keyOf: (value: Value) => unknown;

  constructor(readonly column: Column) {
    this.keyOf = keyMaker(column.type);
  }

  add(row: Row): void {
    this.rowCount++;
    const value = this.column.read(row);
    const key = this.keyOf(value);
    const known = this.seen.get(key);
    if (known) known.count++;
    else this.seen.set(key, { value, count: 1 });
  }

  /** In order of first appearance, without what counts as no value: blank text, an empty set, and perhaps zero. */
  filled(allowsZero: boolean): Entry[] {
    const { type } = this.column;
    const [textOf, lengthOf] = [textMaker(type), lengthMaker(type)];
    const dropsZero = isNumeric(type) && !allowsZero;
    const entries: Entry[] = [];
    for (const { value, count } of this.seen.values()) {
      const text = textOf(value);
      const length = lengthOf(value, text);
      if (length > 0 && !(dropsZero && Number(text) === 0)) entries.push({ text, length, count });
    }
    return entries;
  }
}

/** Keys differ if values differ in any way, since even those that ECL finds equal may have different lengths. */
function keyMaker(type: Type): (value: Value) => unknown {
  if (type.kind === 'set') return (set) => JSON.stringify((set as readonly Value[]).map(String));
  return type.kind === 'decimal' ? String : (value) => value;
}

function textMaker(type: Type): (value: Value) => string {
  if (type.kind === 'set') {
    const show = converter(type.element ?? STRING, STRING);
    return (set) => (set as readonly Value[]).map((element) => show(element) as string).join(', ');
  }
  const show = converter(type, isUnicode(type) ? UTF8 : STRING);
  return (value) => trimLeft(trimRight(show(value) as string));
}

function lengthMaker(type: Type): (value: Value, text: string) => number {
  if (type.kind === 'set' || type.kind === 'data') return (value) => (value as string | readonly Value[]).length;
  return isText(type) || isNumeric(type) ? (_, text) => text.length : () => 1;
}
