import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';

export function* filter({ input, test }: Parts<typeof op.filter>): Rows {
  for (const row of input) if (test(row)) yield row;
}
