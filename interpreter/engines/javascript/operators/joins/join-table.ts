import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { JoinTable } from '../../../../ir/operators/joins.js';
import { fieldsKeyer } from '../../../../language/values/compare.js';
import { rowsByKey } from '../keys.js';

export function joinTable({ input, keys }: Parts<typeof op.joinTable>): JoinTable {
  const groups = rowsByKey(input, keys);
  const keyOf = fieldsKeyer(keys.map(({ type }) => type));
  return { keys, find: (values) => groups.get(keyOf(values)) ?? [], groups: () => groups.values() };
}
