import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Groups, Rows } from '../../../../ir/operators/meanings.js';
import type { Row } from '../../../../language/values/value.js';
import { toArray } from '../streams.js';

const parents = new WeakMap<Row, Row>();

export function* allChildren({ input, childrenOf, remembersParents }: Parts<typeof op.allChildren>): Rows {
  for (const parent of input) {
    for (const child of childrenOf(parent)) {
      // Two parents can hold the very same row, so it is a copy that is tied to this one.
      const row = remembersParents ? [...child] : child;
      if (remembersParents) parents.set(row, parent);
      yield row;
    }
  }
}

export function parentOf({ child, cleared }: Parts<typeof op.parentOf>): Row {
  return parents.get(child) ?? cleared;
}

export function childGroups({ input: children }: Parts<typeof op.childGroups>): Groups {
  return [toArray(children)].filter(({ length }) => length > 0);
}
