import type { Row } from '../../../../language/values/value.js';
import type { JoinTable } from './join-table.js';
import { bound, matchRows, type Matching } from './match-rows.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows, Transformed } from '../streams.js';
import type { PairTransform } from './join.js';

/** Folds the matches into the left row. If the transform skips every one of them, the left row is lost too. */
export const denormalize = routine(
  'denormalize',
  (input: Rows, table: JoinTable, matching: Matching, transform: PairTransform) => {
    const keep = bound(matching.keep);
    const fold = (left: Row, matches: Iterable<Row>, hasLeft: boolean): Transformed[] => {
      let result: Transformed;
      let counter = 0;
      let kept = 0;
      for (const right of matches) {
        const next = transform(result ?? left, right, ++counter, hasLeft, true);
        result = next ?? result;
        if (next && ++kept >= keep) break;
      }
      return [result];
    };
    return matchRows(input, table, matching, {
      matched: (left, matches) => fold(left, matches, true),
      loneLeft: (left) => left,
      loneRight: (rows) => fold(matching.clearedLeft, rows, false),
    });
  },
);

type GroupTransform = (left: Row, first: Row, rows: readonly Row[], hasLeft: boolean, hasRight: boolean) => Transformed;

export const denormalizeGroup = routine(
  'denormalizeGroup',
  (input: Rows, table: JoinTable, matching: Matching, transform: GroupTransform) => {
    const keep = bound(matching.keep);
    const combine = (left: Row, matches: Iterable<Row>, hasLeft: boolean): Transformed => {
      const rows: Row[] = [];
      for (const right of matches) if (rows.push(right) >= keep) break;
      return transform(left, rows[0] ?? matching.clearedRight, rows, hasLeft, rows.length > 0);
    };
    return matchRows(input, table, matching, {
      matched: (left, matches) => [combine(left, matches, true)],
      loneLeft: (left) => combine(left, [], true),
      loneRight: (rows) => [combine(matching.clearedLeft, rows, false)],
    });
  },
);
