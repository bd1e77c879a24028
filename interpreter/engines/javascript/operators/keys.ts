import type { Key } from '../../../ir/operators/meanings.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import type { RecordType } from '../../../language/types/type.js';
import { comparator, equality, fieldsKeyer, keyer } from '../../../language/values/compare.js';
import type { Row, Value } from '../../../language/values/value.js';

/** A key for each field of a record. */
export function keysOfFields({ fields }: RecordType): Key[] {
  return fields.map(({ type }, index) => ({ value: (row) => row[index] as Value, type, descending: false }));
}

export function orderBy(keys: readonly Key[]): (a: Row, b: Row) => number {
  const orders = keys.map(({ value, type, descending }) => {
    const compare = comparator(type);
    return descending
      ? (a: Row, b: Row) => compare(value(b), value(a))
      : (a: Row, b: Row) => compare(value(a), value(b));
  });
  return inTurn(orders);
}

/** The first of the orders that tells two things apart. */
export function inTurn<T>(orders: readonly ((a: T, b: T) => number)[]): (a: T, b: T) => number {
  if (orders.length === 1) return present(orders[0]);
  return (a, b) => {
    for (const order of orders) {
      const result = order(a, b);
      if (result !== 0) return result;
    }
    return 0;
  };
}

export function sameKeys(keys: readonly Key[]): (a: Row, b: Row) => boolean {
  const tests = keys.map(({ value, type }) => ({ value, equal: equality(type) }));
  return (a, b) => {
    for (const { value, equal } of tests) if (!equal(value(a), value(b))) return false;
    return true;
  };
}

/** A primitive for a Map, equal exactly when the keys are. */
export function hashKey(keys: readonly Key[]): (row: Row) => unknown {
  const [only] = keys;
  if (only && keys.length === 1) {
    const keyOf = keyer(only.type);
    return (row) => keyOf(only.value(row));
  }
  const keyOf = fieldsKeyer(keys.map(({ type }) => type));
  return (row) => keyOf(keys.map(({ value }) => value(row)));
}

/** The rows that have each `hashKey`, in the order in which they came. */
export function rowsByKey(rows: Iterable<Row>, keys: readonly Key[]): Map<unknown, Row[]> {
  return collectBy(rows, hashKey(keys));
}

export function collectBy<T>(items: Iterable<T>, keyOf: (item: T) => unknown): Map<unknown, T[]> {
  const collections = new Map<unknown, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const collection = collections.get(key);
    if (collection) collection.push(item);
    else collections.set(key, [item]);
  }
  return collections;
}
