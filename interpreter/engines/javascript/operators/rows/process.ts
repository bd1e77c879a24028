import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';

export function* processRows({ input, initial, make, advance }: Parts<typeof op.processRows>): Rows {
  let state = initial;
  let counter = 0;
  for (const row of input) {
    const result = make(row, state, ++counter);
    const next = result && advance(row, state, counter);
    if (!next) continue;
    state = next;
    yield result;
  }
}
