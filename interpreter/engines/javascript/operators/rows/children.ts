import type { Row } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import { toArray, type Groups, type Rows } from '../streams.js';

const parents = new WeakMap<Row, Row>();

/** `parents.children` where no parent is current: the children of every parent in turn. */
export const allChildren = routine(
  'allChildren',
  function* (input: Rows, childrenOf: (parent: Row) => Rows, remembersParents: boolean): Rows {
    for (const parent of input) {
      for (const child of childrenOf(parent)) {
        // Two parents can hold the very same row, so it is a copy that is tied to this one.
        const row = remembersParents ? [...child] : child;
        if (remembersParents) parents.set(row, parent);
        yield row;
      }
    }
  },
);

/** The parent of a row that `allChildren` gave. The row that stands in for no rows has none. */
export const parentOf = routine('parentOf', (child: Row, cleared: Row): Row => parents.get(child) ?? cleared);

/** The children of a grouped dataset are grouped as their parents are. Those of one parent are one group. */
export const childGroups = routine(
  'childGroups',
  (children: Rows): Groups => [toArray(children)].filter(({ length }) => length > 0),
  { keepsRows: true },
);
