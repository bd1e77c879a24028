import { and, conjuncts, or } from '../../../ir/build.js';
import type { Node, Variable } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { comparisonType } from '../../../language/types/promotion.js';
import { isScalar } from '../../../language/types/type.js';
import { fold } from '../core/constant.js';
import type { Scope } from '../core/scope.js';

export interface Sides {
  readonly LEFT: Variable;
  readonly RIGHT: Variable;
}

/** `left = right`, where each depends on only its own side. Both have one type. */
export interface Equality {
  readonly left: Node;
  readonly right: Node;
}

export function asEquality(term: Node, { LEFT, RIGHT }: Sides): Equality | undefined {
  if (term.kind !== 'compare' || term.operator !== '=' || term.volatile) return undefined;
  const usesOnly = (own: Variable, other: Variable): Node | undefined =>
    term.operands.find(({ free }) => free.includes(own) && !free.includes(other));
  const [left, right] = [usesOnly(LEFT, RIGHT), usesOnly(RIGHT, LEFT)];
  if (!left || !right) return undefined;
  const [plainLeft, plainRight] = [asWritten(left), asWritten(right)];
  return plainLeft.type === plainRight.type ? { left: plainLeft, right: plainRight } : { left, right };
}

/** Takes off the widening that comparing adds, so that a key can be recognised as one that the rows are sorted by. */
function asWritten(value: Node): Node {
  const source = value.kind === 'cast' ? value.source : undefined;
  return source && isScalar(source.type) && comparisonType(source.type, source.type) === value.type ? source : value;
}

/** The conditions that must all hold, with constants worked out so that an equality behind a switch is found. */
export function termsOf(condition: Node, scope: Scope): Node[] {
  const isTrue = (term: Node): boolean => term.kind === 'constant' && term.value === true;
  return plainTerms(simplify(condition, scope)).filter((term) => !isTrue(term));
}

/** The terms of a condition with KEYED taken off, and without WILD. */
export function plainTerms(condition: Node): Node[] {
  return conjuncts(condition).flatMap((term) => {
    if (op.keyed.is(term)) return plainTerms(term.parts.condition);
    return op.wild.is(term) ? [] : [term];
  });
}

export function simplify(condition: Node, scope: Scope): Node {
  const node = fold(condition);
  if (op.keyed.is(node)) return op.keyed.with(node, { condition: simplify(node.parts.condition, scope) });
  if (node.kind === 'logic' && node.operator !== 'NOT') {
    return (node.operator === 'AND' ? and : or)(...node.operands.map((operand) => simplify(operand, scope)));
  }
  if (node.kind !== 'choice' || node.branches.length > 1) return node;
  const [test, whenTrue] = present(node.branches[0]);
  const known = fold(test);
  return known.kind === 'constant' ? simplify(known.value ? whenTrue : node.otherwise, scope) : node;
}
