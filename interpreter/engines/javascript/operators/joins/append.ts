import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import { keyer } from '../../../../language/values/compare.js';

export function* append({ inputs: parts }: Parts<typeof op.append>): Iterable<unknown> {
  for (const part of parts) yield* part;
}

export function* subtract({ input, excluded, record }: Parts<typeof op.subtract>): Rows {
  const keyOf = keyer(record);
  const keys = new Set(Array.from(excluded, (row) => keyOf(row)));
  for (const row of input) if (!keys.has(keyOf(row))) yield row;
}
