import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';

export function* iterate({ input, cleared, transform }: Parts<typeof op.iterate>): Rows {
  let previous = cleared;
  let counter = 0;
  for (const row of input) {
    const result = transform(previous, row, ++counter);
    if (result) yield (previous = result);
  }
}
