import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import type { Row } from '../../../../language/values/value.js';
import { hashKey } from '../keys.js';
import { sortRows } from '../order/sort.js';

export function foldRows({ input, fold: { keys, cleared, start, add } }: Parts<typeof op.foldRows>): Rows {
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
}
