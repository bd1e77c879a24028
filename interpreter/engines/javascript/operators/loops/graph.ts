import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import { toArray } from '../streams.js';

export function graph({ input, count, body }: Parts<typeof op.graph>): Rows {
  const results = [toArray(input)];
  for (let counter = 1; counter <= count; counter++) results.push(toArray(body(results, counter)));
  return results.at(-1) ?? [];
}
