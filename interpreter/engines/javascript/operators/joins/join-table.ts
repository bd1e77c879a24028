import { fieldsKeyer } from '../../../../language/values/compare.js';
import type { Row } from '../../../../language/values/value.js';
import { rowsByKey, type Key } from '../keys.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows } from '../streams.js';

/** The right side of a JOIN or DENORMALIZE, ready to be searched. */
export interface JoinTable {
  readonly keys: readonly Key[];
  /** The rows whose keys have these values. */
  find(values: Row): readonly Row[];
  /** The rows of each key, in the order in which the keys first came. */
  groups(): Iterable<readonly Row[]>;
}

/** A routine of its own, so that a right side which does not depend on an enclosing loop or group is hashed once. */
export const joinTable = routine('joinTable', (input: Rows, keys: readonly Key[]): JoinTable => {
  const groups = rowsByKey(input, keys);
  const keyOf = fieldsKeyer(keys.map(({ type }) => type));
  return { keys, find: (values) => groups.get(keyOf(values)) ?? [], groups: () => groups.values() };
});
