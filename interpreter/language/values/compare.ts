/** Order, equality and map keys for values of every type. The three always agree. */
import { isUnicode, type RecordType, type StringType, type Type } from '../types/type.js';
import { collationKey, collatorFor } from './collation.js';
import type { Decimal } from './decimal.js';
import type { Dictionary } from './dictionary.js';
import { paddingOf, trimRight } from './text.js';
import { ALL, type Integer, type Row, type Value } from './value.js';

export type Comparator = (a: Value, b: Value) => number;
export type Keyer = (value: Value) => unknown;

/** Negative, zero or positive, as the first value sorts before, with or after the second. */
export function comparator(type: Type): Comparator {
  return typedComparator(type) as Comparator;
}

function typedComparator(type: Type): (a: never, b: never) => number {
  switch (type.kind) {
    case 'boolean':
    case 'integer':
    case 'real':
    case 'data':
      return compareNatively;
    case 'decimal':
      return (a: Decimal, b: Decimal) => a.compare(b);
    case 'string':
    case 'varstring':
    case 'qstring':
      return hasOneLength(type) ? compareNatively : paddedComparator(paddingOf(type).charCodeAt(0));
    case 'unicode':
    case 'varunicode':
    case 'utf8': {
      const collator = collatorFor(type.locale);
      return (a: string, b: string) => (a === b ? 0 : collator.compare(trimRight(a), trimRight(b)));
    }
    case 'set':
      return listComparator(type.element ? comparator(type.element) : () => 0);
    case 'record':
      return rowComparator(type);
    case 'transform':
      return rowComparator(type.record);
    case 'dataset':
      return listComparator(comparator(type.record));
    case 'dictionary': {
      const compare = listComparator(comparator(type.record));
      return (a: Dictionary, b: Dictionary) => compare(a.rows, b.rows);
    }
    case 'action':
    case 'opaque':
      throw new Error(`${type.kind} has no order`);
  }
}

function hasOneLength(type: StringType): boolean {
  return type.length !== undefined && type.kind !== 'varstring';
}

function compareNatively(a: Integer | string, b: Integer | string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The shorter string counts as padded with blanks, so it sorts after one that goes on with a control character. */
function paddedComparator(blank: number): (a: string, b: string) => number {
  return (a, b) => {
    const length = Math.max(a.length, b.length);
    for (let index = 0; index < length; index++) {
      const left = index < a.length ? a.charCodeAt(index) : blank;
      const right = index < b.length ? b.charCodeAt(index) : blank;
      if (left !== right) return left < right ? -1 : 1;
    }
    return 0;
  };
}

function listComparator(compare: Comparator): (a: readonly Value[], b: readonly Value[]) => number {
  return (a, b) => {
    if (a === ALL || b === ALL) return Number(a === ALL) - Number(b === ALL);
    const length = Math.min(a.length, b.length);
    for (let index = 0; index < length; index++) {
      const order = compare(a[index] as Value, b[index] as Value);
      if (order !== 0) return order;
    }
    return Math.sign(a.length - b.length);
  };
}

function rowComparator(record: RecordType): (a: Row, b: Row) => number {
  const comparators = record.fields.map((field) => comparator(field.type));
  return (a, b) => {
    let index = 0;
    for (const compare of comparators) {
      const order = compare(a[index] as Value, b[index] as Value);
      if (order !== 0) return order;
      index++;
    }
    return 0;
  };
}

/** Whether JavaScript's `===` is ECL's `=` for the type. */
export function isIdentityEqual(type: Type): boolean {
  if (type.kind === 'string' || type.kind === 'qstring') return hasOneLength(type);
  return type.kind === 'boolean' || type.kind === 'integer' || type.kind === 'real' || type.kind === 'data';
}

export function equality(type: Type): (a: Value, b: Value) => boolean {
  if (isIdentityEqual(type)) return (a, b) => a === b;
  const compare = comparator(type);
  return (a, b) => a === b || compare(a, b) === 0;
}

/** Gives a primitive for a Map. Two are the same exactly when the values are equal. */
export function keyer(type: Type): Keyer {
  return typedKeyer(type) as Keyer;
}

function typedKeyer(type: Type): (value: never) => unknown {
  if (isIdentityEqual(type)) return (value) => value;
  if (isUnicode(type)) return collationKey;
  switch (type.kind) {
    case 'string':
    case 'varstring':
    case 'qstring': {
      const blank = paddingOf(type).charCodeAt(0);
      return (text: string) => trimRight(text, blank);
    }
    case 'set':
      return listKeyer(type.element ? keyer(type.element) : String);
    case 'record':
      return fieldsKeyer(type.fields.map((field) => field.type));
    case 'transform':
      return keyer(type.record);
    case 'dataset':
      return listKeyer(keyer(type.record));
    case 'dictionary': {
      const key = listKeyer(keyer(type.record));
      return (dictionary: Dictionary) => key(dictionary.rows);
    }
    default:
      return String;
  }
}

/** The key of the first fields of a row, which have these types. */
export function fieldsKeyer(types: readonly Type[]): (row: Row) => unknown {
  const keyers = types.map(keyer);
  const [only] = keyers;
  if (only && keyers.length === 1) return (row) => only(row[0] as Value);
  return (row) => {
    let key = '';
    let index = 0;
    for (const keyOf of keyers) key += keyPart(keyOf(row[index++] as Value));
    return key;
  };
}

function listKeyer(keyOf: Keyer): (list: readonly Value[]) => string {
  return (list) => (list === ALL ? 'ALL' : list.map((member) => keyPart(keyOf(member))).join(''));
}

/** Text goes with its length, so no content can pass for a boundary. */
function keyPart(key: unknown): string {
  return typeof key === 'string' ? `${key.length}:${key}` : `${String(key)},`;
}
