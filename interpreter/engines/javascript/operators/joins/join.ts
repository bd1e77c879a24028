import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import type { Row } from '../../../../language/values/value.js';
import { bound, candidateFinder, matchRows } from './match-rows.js';

export function join(parts: Parts<typeof op.join>): Rows {
  const { input, table, matching, transform } = parts;
  if (matching.givesPairs && !matching.givesLoneRight && !matching.limit) return joinPairs(parts);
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

/** The usual inner and LEFT OUTER joins, without the generator that `matchRows` starts for each left row. */
function* joinPairs({ input, table, matching, transform }: Parts<typeof op.join>): Rows {
  const { condition, givesLoneLeft, clearedRight } = matching;
  const candidatesOf = candidateFinder(table, matching);
  const keep = bound(matching.keep);
  for (const left of input) {
    const candidates = candidatesOf(left);
    let matches = 0;
    for (let index = 0, kept = 0; index < candidates.length && kept < keep; index++) {
      const right = candidates[index] as Row;
      const result = !condition || condition(left, right) ? transform(left, right, ++matches, true, true) : undefined;
      if (!result) continue;
      kept++;
      yield result;
    }
    const lone = matches === 0 && givesLoneLeft && transform(left, clearedRight, 0, true, false);
    if (lone) yield lone;
  }
}
