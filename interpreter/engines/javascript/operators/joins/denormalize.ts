import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows, Transformed } from '../../../../ir/operators/meanings.js';
import type { Row } from '../../../../language/values/value.js';
import { bound, matchRows } from './match-rows.js';

export function denormalize({ input, table, matching, transform }: Parts<typeof op.denormalize>): Rows {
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
}

export function denormalizeGroup({ input, table, matching, transform }: Parts<typeof op.denormalizeGroup>): Rows {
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
}
