import type { Row } from '../../../../language/values/value.js';
import { hashKey, type Key } from '../keys.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows, Transformed } from '../streams.js';
import { sortRows } from '../order/sort.js';

export interface Fold {
  readonly keys: readonly Key[];
  /** RIGHT for the first row of a key. With no keys and no rows, it is the result. */
  readonly cleared: Row;
  readonly start: (row: Row, cleared: Row) => Transformed;
  readonly add: (row: Row, total: Row) => Transformed;
}

/** AGGREGATE: one row for each distinct key, in key order. */
export const foldRows = routine('foldRows', (input: Rows, { keys, cleared, start, add }: Fold): Rows => {
  const keyOf = hashKey(keys);
  const folds = new Map<unknown, { readonly first: Row; total: Row }>();
  for (const row of input) {
    const key = keyOf(row);
    const fold = folds.get(key);
    if (fold) fold.total = add(row, fold.total) ?? fold.total;
    else folds.set(key, { first: row, total: start(row, cleared) ?? cleared });
  }
  if (keys.length === 0 && folds.size === 0) return [cleared];
  const totals = new Map(Array.from(folds.values(), ({ first, total }) => [first, total]));
  return sortRows(totals.keys(), keys).map((first) => totals.get(first) ?? cleared);
});
