import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import { EclError } from '../../../../language/values/error.js';
import type { Row } from '../../../../language/values/value.js';
import { orderBy } from '../keys.js';

export function assumeSorted({ input }: Parts<typeof op.assumeSorted>): Rows {
  return input;
}

export function* assertSorted({ input, keys, span }: Parts<typeof op.assertSorted>): Rows {
  const order = orderBy(keys);
  let previous: Row | undefined;
  let position = 0;
  for (const row of input) {
    if (previous && order(previous, row) > 0) {
      throw new EclError(`SORTED detected incorrectly sorted rows (row ${position}, ${position + 1}).`, 100, span);
    }
    position++;
    yield (previous = row);
  }
}

/** It runs only as part of a constant, which no pass has seen. */
export function sortedAgain({ input }: Parts<typeof op.sortedAgain>): unknown {
  return input;
}
