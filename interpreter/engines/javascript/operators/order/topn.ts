import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import type { Row } from '../../../../language/values/value.js';
import { orderBy } from '../keys.js';
import { sortRows } from './sort.js';

/** Holds at most twice as many rows as it gives. A row that cannot be among them costs one comparison. */
export function topN({ input, keys, count: wanted }: Parts<typeof op.topN>): Rows {
  const count = Number(wanted);
  if (count <= 0) return [];
  const order = orderBy(keys);
  const best = (rows: Rows): Row[] => sortRows(rows, keys).slice(0, count);
  let held: Row[] = [];
  let worst: Row | undefined;
  for (const row of input) {
    if (worst && order(row, worst) >= 0) continue;
    if (held.push(row) < 2 * count) continue;
    held = best(held);
    worst = held.at(-1);
  }
  return best(held);
}
