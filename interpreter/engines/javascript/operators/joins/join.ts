import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import type { Row } from '../../../../language/values/value.js';
import { UNSEEN } from '../key-numbers.js';
import { BATCH_ROWS, batchesOf, rowsOfBatches, type Hints } from '../streams.js';
import { bound, matchRows } from './match-rows.js';

export function join(parts: Parts<typeof op.join> & Hints): Rows {
  const { input, table, matching, transform } = parts;
  const { givesLoneRight, limit, screen, optional } = matching;
  if (!givesLoneRight && !limit && !screen && !optional) return rowsOfBatches(plainJoin(parts));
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

/** A smaller table stays in the processor's caches. */
const LARGE_TABLE_ROWS = 20_000;

/**
 * The usual joins, without the arrays and the generator that `matchRows` makes for each left row. Its batches start
 * small, and a failure waits until it is reached, as in `batchesOf`.
 */
function* plainJoin(parts: Parts<typeof op.join> & Hints): Generator<readonly Row[]> {
  const { input, table, matching, transform, mayRunAhead, hasPlainKeys } = parts;
  const { keys, condition, givesPairs, givesLoneLeft, clearedRight } = matching;
  const { rows, starts } = table;
  const areUnique = starts.length > rows.length;
  const numberOf = table.finder(keys);
  const fetch = hasPlainKeys && rows.length >= LARGE_TABLE_ROWS ? table.fetcher(keys) : undefined;
  const [keep, atMost, most] = [bound(matching.keep), bound(matching.atMost), mayRunAhead ? BATCH_ROWS : 1];
  let results: Row[] = [];
  let size = 1;
  const full = (): readonly Row[] => {
    const batch = results;
    results = [];
    size = Math.min(2 * size, most);
    return batch;
  };
  try {
    for (const lefts of batchesOf(input, most)) {
      for (let at = 0; at < lefts.length; at++) {
        if (fetch && at % BATCH_ROWS === 0) fetch(lefts.slice(at, at + BATCH_ROWS));
        const left = lefts[at] as Row;
        const number = numberOf(left);
        const start = number === UNSEEN ? 0 : areUnique ? number : (starts[number] as number);
        const end = number === UNSEEN ? 0 : areUnique ? number + 1 : (starts[number + 1] as number);
        let matches = 0;
        for (let index = end - start > atMost ? end : start, kept = 0; index < end && kept < keep; index++) {
          const right = rows[index] as Row;
          if (condition && !condition(left, right)) continue;
          matches++;
          if (!givesPairs) break;
          const result = transform(left, right, matches, true, true);
          if (!result) continue;
          kept++;
          if (results.push(result) >= size) yield full();
        }
        const lone = matches === 0 && givesLoneLeft && transform(left, clearedRight, 0, true, false);
        if (lone && results.push(lone) >= size) yield full();
      }
      // Matches may be rare, and the reader may want no more.
      if (results.length > 0) yield full();
    }
  } catch (error) {
    yield results;
    throw error;
  }
}
