import type { Integer, Row } from '../../../../language/values/value.js';
import { orderBy, type Key } from '../keys.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows } from '../streams.js';
import { sortRows } from './sort.js';

/** Holds at most twice as many rows as it gives. A row that cannot be among them costs one comparison. */
export const topN = routine(
  'topN',
  (input: Rows, keys: readonly Key[], wanted: Integer): Rows => {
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
  },
  { keepsRows: true },
);
