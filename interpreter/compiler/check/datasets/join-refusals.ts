// The join conditions for which the platform cannot generate code. Its optimiser first moves the terms that read one
// side into filters and works out what is constant, and it lets pass whatever that leaves. So a condition is refused
// here only if the optimiser would not touch it.
import type { Dataset, Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { mayBeUniform } from '../../../ir/properties/constants.js';
import { fieldsOf } from '../../../ir/properties/fields.js';
import { uncast } from '../../../ir/properties/origin.js';
import { asMembership } from '../../../ir/routines/sets.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { BOOLEAN } from '../../../language/types/type.js';
import type { Fault } from '../core/late-refusals.js';
import { plainTerms, type Sides } from '../expressions/equalities.js';
import { asIndex } from './indexes.js';
import type { JoinCondition } from './join-condition.js';
import type { JoinCall } from './join.js';
import { isUnkeyable, keyedTermFault, keysRead } from './key-refusals.js';
import { hasKeyedTerm, keyedTerms } from './keyed-reads.js';

export function unkeyedJoinFault(
  { args, left, right, options: { given } }: JoinCall,
  parts: JoinCondition,
  sides: Sides,
): Fault | undefined {
  const { LEFT, RIGHT } = sides;
  const { equalities, optional, screen, residue } = parts;
  const others = [...screen, ...residue];
  const mayFold = (term: Node): boolean =>
    (term.kind === 'constant' && term.value === false) ||
    fieldsOf(term, LEFT).some((index) => mayBeUniform(left, index)) ||
    fieldsOf(term, RIGHT).some((index) => mayBeUniform(right, index));
  if (given.has('ALL') || others.some((term) => mayFold(term) || mayBeEquality(term, sides))) return undefined;
  if (equalities.length + optional.length === 0) {
    if (others.some(({ free }) => free.includes(LEFT) !== free.includes(RIGHT))) return undefined;
    const reason = `This ${args.name} has no equality of LEFT and RIGHT, so it tries every pair, which needs ALL.`;
    return {
      number: C.joinWithoutEquality,
      reason,
      hint: 'Add the option ALL, or add a term LEFT.x = RIGHT.y with AND.',
    };
  }
  const counted = given.arguments('ATMOST')?.length === 1 ? residue : screen;
  if (!given.has('ATMOST') || !counted.some(({ free }) => free.includes(RIGHT))) return undefined;
  const reason = 'ATMOST counts the matches of equalities alone, and this condition has more.';
  return {
    number: C.atMostNeedsEqualities,
    reason,
    hint: 'Name the equalities, as in ATMOST(LEFT.id = RIGHT.id, 10).',
  };
}

/** Whether the platform may simplify a term to an equality of the two sides, or finds one where we do not. */
function mayBeEquality(term: Node, sides: Sides): boolean {
  if (term.kind === 'logic')
    return term.operator === 'NOT' && term.operands.some((each) => each.kind !== 'compare' || each.operator === '<>');
  if (term.kind === 'compare') return term.operator === '=' && (term.volatile || term.left.type === BOOLEAN);
  return asMembership(term) !== undefined && term.free.includes(sides.LEFT) && term.free.includes(sides.RIGHT);
}

/** `condition` is simplified. `named` is the index of the option KEYED(index). */
export function keyedJoinFault(
  { right, options: { given } }: JoinCall,
  condition: Node,
  { RIGHT }: Sides,
  named: Dataset | undefined,
): Fault | undefined {
  const index = asIndex(named ?? right);
  if (!index) {
    const isPlain = isUnkeyable(right) || op.readFile.is(uncast(right));
    if (named || !isPlain) return undefined;
    const number = given.has('KEYED') ? C.keyedJoinWithoutIndex : C.keyedTermWithoutIndex;
    return { number, reason: 'This join is KEYED, but its right side is not an index.', hint: 'Leave out KEYED.' };
  }
  const terms = plainTerms(condition);
  const ofRight = terms.filter(({ free }) => free.includes(RIGHT));
  const hint = 'Compare a key of RIGHT with a value of LEFT, or add the option ALL.';
  if (ofRight.length === 0 && !terms.some((term) => term.kind === 'constant' && term.value === false))
    return { number: C.keyConditionTooComplex, reason: 'This condition does not use the index.', hint };
  if (
    ofRight.length > 0 &&
    ofRight.every((term) => keysRead(term, RIGHT, index).every((key) => key === -1) && fieldsOf(term, RIGHT).length > 0)
  )
    return { number: C.conditionWithoutKey, reason: 'This condition tests no key of the index.', hint };
  if (hasKeyedTerm(condition)) return keyedTermFault(condition, RIGHT, index);
  const answered = keyedTerms(condition, RIGHT, index);
  const isBeyondKeys = (term: Node): boolean =>
    !answered.includes(term) && (keysRead(term, RIGHT, index).includes(-1) || term.kind === 'compare');
  if (given.arguments('ATMOST')?.length !== 1 || !ofRight.some(isBeyondKeys)) return undefined;
  const reason = 'ATMOST counts the matches of the keys alone, and this condition has more.';
  return { number: C.atMostNeedsKeys, reason, hint: 'Put KEYED(…) around the tests of the keys.' };
}
