import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Key, Rows } from '../../../../ir/operators/meanings.js';
import { comparator } from '../../../../language/values/compare.js';
import type { Row, Value } from '../../../../language/values/value.js';
import { inTurn } from '../keys.js';
import { toArray } from '../streams.js';

/** A stable sort that evaluates each key once for each row. */
export function sortRows(input: Rows, keys: readonly Key[]): Row[] {
  const rows = toArray(input);
  const orders = keys.map(({ value, type, descending }) => {
    const column = rows.map((row) => value(row));
    const compare = comparator(type);
    const sign = descending ? -1 : 1;
    return (a: number, b: number) => sign * compare(column[a] as Value, column[b] as Value);
  });
  return Array.from(rows.keys())
    .sort(inTurn(orders))
    .map((index) => rows[index] as Row);
}

export function sort({ input, keys }: Parts<typeof op.sort>): Rows {
  return sortRows(input, keys);
}
