/** What is known of the order of a dataset's rows. */
import type { RecordType } from '../../language/types/type.js';
import { field, lambda, variable } from '../build.js';
import type { Node, Variable } from '../node.js';
import type { Held } from '../operator.js';
import * as op from '../operators/index.js';
import type { Key } from '../operators/meanings.js';
import { applied } from '../rewrite.js';
import { keptInput, uncast } from './origin.js';

export type Keys = readonly Held<Key>[];

/** The keys that the rows are known or declared to be in order of. */
export function knownOrder(dataset: Node): Keys | undefined {
  for (const operator of [op.sort, op.topN, op.assumeSorted, op.assertSorted, op.merge])
    if (operator.is(dataset)) return dataset.parts.keys;
  const read = uncast(dataset);
  if (op.readIndex.is(read)) return leadingFields(read.parts.record, read.parts.definition.keyCount);
  const input = op.narrowGroups.is(dataset) ? undefined : keptInput(dataset);
  return input && knownOrder(input);
}

function leadingFields(record: RecordType, count: number): Keys {
  const row = variable('indexed', record, 0);
  return Array.from({ length: count }, (_, index) => {
    const value = field(row, index);
    return { value: lambda([row], value), type: value.type, descending: false };
  });
}

/** Whether the rows are known to be in ascending order of these expressions of `row`. */
export function isInOrderOf(dataset: Node, values: readonly Node[], row: Variable): boolean {
  const keys = knownOrder(dataset) ?? [];
  return values.every((value, index) => {
    const key = keys[index];
    return key && !key.descending && applied(key.value, row) === value;
  });
}
