import type { Row } from '../../../../language/values/value.js';
import type { JoinTable } from './join-table.js';
import { bound, matchRows, type Matching } from './match-rows.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows, Transformed } from '../streams.js';

/** `hasLeft` and `hasRight` are what MATCHED gives. */
export type PairTransform = (
  left: Row,
  right: Row,
  counter: number,
  hasLeft: boolean,
  hasRight: boolean,
) => Transformed;

/** The results come in the order of the left side, and for one left row in that of the right. */
export const join = routine('join', (input: Rows, table: JoinTable, matching: Matching, transform: PairTransform) => {
  const keep = bound(matching.keep);
  return matchRows(input, table, matching, {
    *matched(left, matches) {
      let counter = 0;
      let kept = 0;
      for (const right of matches) {
        const result = transform(left, right, ++counter, true, true);
        yield result;
        if (result && ++kept >= keep) return;
      }
    },
    loneLeft: (left) => transform(left, matching.clearedRight, 0, true, false),
    loneRight: (rows) => rows.map((right) => transform(matching.clearedLeft, right, 0, false, true)),
  });
});
