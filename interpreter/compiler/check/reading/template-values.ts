/** The values of the expressions that directives and the defaults of macros are given. */
import { attempt, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { cast, constant } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { withOperands } from '../../../ir/rewrite.js';
import type { Expression } from '../../syntax/tree.js';
import { BOOLEAN } from '../../../language/types/type.js';
import { displayText } from '../../../language/values/display.js';
import { constantValue, fold, isConstant } from '../core/constant.js';
import { checkScalar, checkValue } from '../core/expect.js';
import type { Scope } from '../core/scope.js';

export function templateText(syntax: Expression, scope: Scope): string {
  const node = checkScalar(syntax, scope);
  return displayText(constantValue(prune(node), blame(syntax, scope)), node.type);
}

export function templateCondition(syntax: Expression, scope: Scope): boolean {
  return constantValue(prune(cast(checkScalar(syntax, scope), BOOLEAN)), blame(syntax, scope)) as boolean;
}

export function applyAtOnce(syntax: Expression, scope: Scope): void {
  const node = prune(checkValue(syntax, scope));
  if (isConstant(node)) constantValue(node, syntax.span);
}

/** The operand that keeps an expression from being constant, or else the whole of it. */
function blame(syntax: Expression, scope: Scope): Span {
  const varies = (part: Expression): boolean => attempt(() => isConstant(prune(checkValue(part, scope)))) === false;
  const culprit = syntax.kind === 'binary' && varies(syntax) && [syntax.left, syntax.right].find(varies);
  return culprit ? blame(culprit, scope) : syntax.span;
}

/** Drops the parts that constants rule out, so that `FALSE AND stored` and `IF(TRUE, 1, stored)` are constant. */
function prune(root: Node): Node {
  const pruned = new Map<Node, Node>();
  const isKnown = (node: Node, value: boolean): boolean => {
    const folded = fold(node);
    return folded.kind === 'constant' && folded.value === value;
  };
  const simplify = (node: Node): Node => {
    const operands = node.operands.map(visit);
    if (node.kind === 'logic' && node.operator !== 'NOT') {
      const decisive = node.operator === 'OR';
      if (operands.some((operand) => isKnown(operand, decisive))) return constant(decisive, BOOLEAN);
    }
    for (let at = 0; node.kind === 'choice'; at += 2) {
      const [condition, value] = [present(operands[at]), operands[at + 1]];
      if (!value || isKnown(condition, true)) return value ?? condition;
      if (!isKnown(condition, false)) break;
    }
    return withOperands(node, operands);
  };
  const visit = (node: Node): Node => {
    if (isConstant(node) || node.kind === 'lambda' || node.kind === 'variable') return node;
    if (!pruned.has(node)) pruned.set(node, simplify(node));
    return present(pruned.get(node));
  };
  return visit(root);
}
