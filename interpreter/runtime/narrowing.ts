import { isUnicode, type Type } from '../types/type.js';
import { keyer } from '../values/compare.js';
import { trimRight } from '../values/text.js';
import type { Row, Value } from '../values/value.js';
import { collectBy } from './keys.js';

/** An equality that a join applies only as far as it must to come within ATMOST. */
export interface OptionalEquality {
  readonly left: (row: Row) => Value;
  readonly right: (row: Row) => Value;
  readonly type: Type;
  /** For `text[n..*]`, each character of which counts as an equality. */
  readonly byCharacter: boolean;
}

/** The candidates that agree on some number of steps. They are split by the next step when that is first needed. */
interface Branch {
  readonly rows: readonly Row[];
  next?: Map<unknown, Branch>;
}

/**
 * Gives the candidates that agree with a left row on the fewest steps, at least one, that leave no more than `atMost`.
 * With ATMOST 2, 'SMITH' meets 'SMALL' and 'SMYTH' from among those and 'SAND', since 'S' leaves three and 'SM' two.
 */
export function narrower(
  equalities: readonly OptionalEquality[],
  atMost: number,
): (left: Row, candidates: readonly Row[]) => readonly Row[] {
  const [leftSteps, rightSteps] = [stepper(equalities, 'left'), stepper(equalities, 'right')];
  const roots = new WeakMap<readonly Row[], Branch>();
  const split = ({ rows }: Branch, depth: number): Map<unknown, Branch> =>
    new Map(
      Array.from(
        collectBy(rows, (row) => rightSteps(row)[depth]),
        ([step, alike]) => [step, { rows: alike }],
      ),
    );
  return (left, candidates) => {
    let branch: Branch = roots.get(candidates) ?? { rows: candidates };
    roots.set(candidates, branch);
    for (const [depth, step] of leftSteps(left).entries()) {
      branch = (branch.next ??= split(branch, depth)).get(step) ?? { rows: [] };
      if (branch.rows.length <= atMost) return branch.rows;
    }
    return [];
  };
}

function stepper(equalities: readonly OptionalEquality[], side: 'left' | 'right'): (row: Row) => unknown[] {
  const parts = equalities.map(({ [side]: value, type, byCharacter }) => {
    const keyOf = keyer(type);
    if (!byCharacter) return (row: Row) => [keyOf(value(row))];
    // The end of the text is a step too, which tells 'AB' from 'ABC'.
    return (row: Row) => [
      ...(isUnicode(type) ? trimRight(value(row) as string) : (value(row) as string)).split(''),
      '',
    ];
  });
  return (row) => parts.flatMap((part) => part(row));
}
