/** The values of the expressions that directives and the defaults of macros are given. */
import { cast, constant, staticValue } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { pruneChoice, rewrite } from '../../../ir/rewrite.js';
import { attempt } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { BOOLEAN } from '../../../language/types/type.js';
import { displayText } from '../../../language/values/display.js';
import type { Expression } from '../../syntax/tree.js';
import { constantValue, fold, isConstant } from '../core/constant.js';
import { checkScalar, checkValue } from '../core/expect.js';
import type { Value } from '../../../language/values/value.js';
import { reviewFolding } from './refusals/directive-arguments.js';
import type { Scope } from '../core/scope.js';

export function templateText(syntax: Expression, scope: Scope): string {
  const node = checkScalar(syntax, scope);
  return displayText(foldedValue(node, syntax, scope), node.type);
}

export function templateCondition(syntax: Expression, scope: Scope): boolean {
  return foldedValue(cast(checkScalar(syntax, scope), BOOLEAN), syntax, scope) as boolean;
}

export function applyAtOnce(syntax: Expression, scope: Scope): void {
  const node = prune(checkValue(syntax, scope));
  if (isConstant(node)) constantValue(node, syntax.span);
}

function foldedValue(node: Node, syntax: Expression, scope: Scope): Value {
  const pruned = prune(node);
  const value = constantValue(pruned, blame(syntax, scope));
  reviewFolding(pruned, syntax.span, scope);
  return value;
}

/** The operand that keeps an expression from being constant, or else the whole of it. */
function blame(syntax: Expression, scope: Scope): Span {
  const varies = (part: Expression): boolean => attempt(() => isConstant(prune(checkValue(part, scope)))) === false;
  const culprit = syntax.kind === 'binary' && varies(syntax) && [syntax.left, syntax.right].find(varies);
  return culprit ? blame(culprit, scope) : syntax.span;
}

/** Drops the parts that constants rule out, so that `FALSE AND stored` and `IF(TRUE, 1, stored)` are constant. */
function prune(root: Node): Node {
  return rewrite(root, (node, visit) => {
    if (isConstant(node) || node.kind === 'lambda') return node;
    const valueOf = (condition: Node): unknown => staticValue(fold(visit(condition)));
    if (node.kind === 'choice') return pruneChoice(node, valueOf, visit);
    if (node.kind !== 'logic' || node.operator === 'NOT') return undefined;
    const decisive = node.operator === 'OR';
    return node.operands.map(valueOf).includes(decisive) ? constant(decisive, BOOLEAN) : undefined;
  });
}
