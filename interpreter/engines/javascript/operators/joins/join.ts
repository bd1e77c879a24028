import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import { bound, matchRows } from './match-rows.js';

export function join({ input, table, matching, transform }: Parts<typeof op.join>): Rows {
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
}
