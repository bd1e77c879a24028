import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';

export function* sample({ input, interval, first }: Parts<typeof op.sample>): Rows {
  let next = Math.max(Number(first), 1);
  let position = 0;
  for (const row of input) {
    if (++position !== next) continue;
    next += Number(interval);
    yield row;
  }
}
