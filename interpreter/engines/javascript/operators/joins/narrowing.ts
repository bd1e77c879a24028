import type { OptionalEquality } from '../../../../ir/operators/joins.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { isUnicode, type Type } from '../../../../language/types/type.js';
import { comparator, equality } from '../../../../language/values/compare.js';
import { trimRight } from '../../../../language/values/text.js';
import type { Row } from '../../../../language/values/value.js';
import { inTurn } from '../keys.js';

/**
 * Narrows a left row's candidates by dropping those that agree with it on the fewest steps, until no more than `atMost`
 * remain. With ATMOST 2, 'SMITH' meets 'SMALL' and 'SMYTH' from among those and 'SAND'. Both sides must be in order.
 *
 * The platform starts from the rows that agree on the first step, and also from those that its cursor passes or stops
 * at on the way from the previous left row. So a neighbour that shares nothing is a match when there is room for it.
 */
export function narrower(
  equalities: readonly OptionalEquality[],
  atMost: number,
): (left: Row, candidates: readonly Row[]) => readonly Row[] {
  const agreement = agreementOf(equalities);
  const order = inTurn(
    equalities.map(({ left, right, type }) => {
      const compare = comparator(type);
      return (a: Row, b: Row) => compare(left(a), right(b));
    }),
  );
  const cursors = new WeakMap<readonly Row[], number>();
  return (left, candidates) => {
    const start = cursors.get(candidates) ?? 0;
    let cursor = start;
    while (cursor < candidates.length && order(left, present(candidates[cursor])) > 0) cursor++;
    cursors.set(candidates, cursor);
    // Agreement only falls with distance from the cursor, so nothing further out than this can be left at the end.
    const first = Math.max(cursor - atMost - 1, 0);
    let near = candidates
      .slice(first, cursor + atMost + 1)
      .map((row, offset) => ({ row, position: first + offset, steps: agreement(left, row) }))
      .filter(({ position, steps }) => steps > 0 || (position >= start && position <= cursor));
    while (near.length > atMost) {
      const fewest = near.reduce((least, { steps }) => Math.min(least, steps), Infinity);
      near = near.filter(({ steps }) => steps > fewest);
    }
    return near.map(({ row }) => row);
  };
}

/** The number of steps before the first difference, or infinity if there is none. */
function agreementOf(equalities: readonly OptionalEquality[]): (left: Row, right: Row) => number {
  const tests = equalities.map((each) => ({ ...each, equal: equality(each.type) }));
  return (leftRow, rightRow) => {
    let steps = 0;
    for (const { left, right, type, byCharacter, equal } of tests) {
      const [a, b] = [left(leftRow), right(rightRow)];
      if (!byCharacter && !equal(a, b)) return steps;
      steps += byCharacter ? commonLength(a as string, b as string, type) : 1;
      if (!equal(a, b)) return steps;
    }
    return Infinity;
  };
}

function commonLength(a: string, b: string, type: Type): number {
  const [first, second] = isUnicode(type) ? [trimRight(a), trimRight(b)] : [a, b];
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  return length;
}
