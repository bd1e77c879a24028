import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';

export function noFold({ input }: Parts<typeof op.noFold>): unknown {
  return input;
}
