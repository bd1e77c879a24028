import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import type { Row } from '../../../../language/values/value.js';
import { orderBy } from '../keys.js';

export function merge({ inputs, keys }: Parts<typeof op.merge>): Rows {
  return mergeAll(inputs, orderBy(keys));
}

function mergeAll(inputs: readonly Rows[], order: (a: Row, b: Row) => number): Rows {
  if (inputs.length < 2) return inputs[0] ?? [];
  const middle = inputs.length >> 1;
  return mergeTwo(mergeAll(inputs.slice(0, middle), order), mergeAll(inputs.slice(middle), order), order);
}

function* mergeTwo(first: Rows, second: Rows, order: (a: Row, b: Row) => number): Rows {
  const others = second[Symbol.iterator]();
  let other = others.next();
  for (const row of first) {
    for (; !other.done && order(other.value, row) < 0; other = others.next()) yield other.value;
    yield row;
  }
  for (; !other.done; other = others.next()) yield other.value;
}
