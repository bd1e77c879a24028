import { isCall } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { uncast } from '../../../ir/properties/origin.js';
import { commonPrefix } from '../../../ir/routines/scalars.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import type { Expression } from '../../syntax/tree.js';
import type { Binder } from '../binding/current-rows.js';
import { checkCondition } from '../core/expect.js';
import { asEquality, simplify, termsOf, type Equality, type Sides } from '../expressions/equalities.js';
import type { Index } from './indexes.js';
import { keyedTerms } from './keyed-reads.js';
import { withoutBraces } from './keys.js';

/** A join condition, in the order in which its parts are applied. See `Matching`. */
export interface JoinCondition {
  readonly equalities: readonly Equality[];
  readonly optional: readonly Equality[];
  /** The other terms that ATMOST names. */
  readonly screen: readonly Node[];
  readonly residue: readonly Node[];
}

/**
 * `atMost` holds the arguments of ATMOST before its count: a condition, optional equalities in braces, or both.
 * `counted` is the index of a keyed join that has a limit, which then counts only what the keys answer.
 */
export function checkJoinCondition(
  syntax: Expression,
  atMost: readonly Expression[] | undefined,
  { scope, variables }: Binder<Sides>,
  counted?: Index,
): JoinCondition {
  const checkTerms = (each: Expression): Node[] => termsOf(checkCondition(each, scope), scope);
  const terms = checkTerms(syntax);
  const required = atMost?.find(({ kind }) => kind !== 'record');
  const byKeys = counted && keyedTerms(simplify(checkCondition(syntax, scope), scope), variables.RIGHT, counted);
  const isCounted = (term: Node): boolean => !byKeys || byKeys.includes(term) || !term.free.includes(variables.RIGHT);
  const hard = required ? checkTerms(required) : terms.filter(isCounted);
  if (required && terms.some(({ kind }) => kind !== 'constant') && hard.some((term) => !terms.includes(term))) {
    fail('bad-arguments', 'The condition of ATMOST must be a part of the join condition.', required.span, {
      hint: 'Repeat it there, joined to the rest with AND.',
      number: C.atMostNotInCondition,
    });
  }
  const optional = (atMost?.filter((each) => each !== required) ?? [])
    .flatMap(withoutBraces)
    .flatMap((each) =>
      checkTerms(each).map(
        (term) => asEquality(term, variables) ?? fail('bad-arguments', 'Expected LEFT.field = RIGHT.field.', each.span),
      ),
    );
  const equalities: Equality[] = [];
  const others: Node[] = [];
  for (const term of hard) {
    const equality = asEquality(term, variables);
    if (equality && isPrefix(equality.left) !== isPrefix(equality.right))
      fail('bad-arguments', 'Both sides of an equality must have [n..*] if one does.', syntax.span);
    if (equality) (atMost && isPrefix(equality.left) ? optional : equalities).push(equality);
    else others.push(term);
  }
  return (required ?? counted)
    ? { equalities, optional, screen: others, residue: terms.filter((term) => !hard.includes(term)) }
    : { equalities, optional, screen: [], residue: others };
}

/** Whether this is `text[n..*]`. */
export function isPrefix(value: Node): boolean {
  return isCall(uncast(value), commonPrefix);
}
