import { conjuncts, integerConstant } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { anywhere, pruneChoice } from '../../../ir/rewrite.js';
import { isOn } from '../../../ir/settings.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { refusal } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { isConstant, plainValueOf } from '../../check/core/constant.js';
import type { Pass, Program } from '../pass.js';
import { findKeyedFaults } from './keyed-filters.js';
import { findLayoutFaults } from './layouts.js';
import { findWorkflowFaults } from './workflow.js';

/** Warns of what the platform refuses as it generates code, which it does only for what the actions use. */
export const reportRefusals: Pass = (program, { lateRefusals, warn }) => {
  const used = usedNodes(program);
  // With this option the platform can also join on a range.
  const slides = isOn(program.settings.forWorkunit, 'slidingjoins', false);
  for (const node of used.keys()) {
    const noted = lateRefusals.of(node);
    if (noted && !(noted.number === C.joinWithoutEquality && slides)) warn(noted);
  }
  for (const find of [findKeyedFaults, findLayoutFaults, findWorkflowFaults]) {
    for (const [{ number, reason, hint }, span] of find(used))
      warn(refusal('not-generated', reason, span, { number, hint }));
  }
  return {};
};

/** The nodes that the platform is sure to generate code for, each before its operands and with the action that needs it. */
function usedNodes({ statements, settings }: Program): Map<Node, Span> {
  const used = new Map<Node, Span>();
  const isFixed = anywhere((node) => op.storedValue.is(node) && settings.stored(node.parts.name)?.kind === 'constant');
  // The platform may work out a condition that we do not, so neither branch of such a one counts.
  const mayFold = (condition: Node): boolean => isConstant(condition) || isFixed(condition);
  const maySettle = (terms: readonly Node[], neutral: boolean): boolean =>
    terms.some((term) => (isConstant(term) ? plainValueOf(term) !== neutral : term.free.length === 0 && isFixed(term)));
  const mayVanish = (node: Node): boolean => {
    if (op.filter.is(node)) return maySettle(conjuncts(node.parts.test.body), true);
    if (op.choosen.is(node)) return node.parts.count === integerConstant(0);
    return node.kind === 'logic' && node.operator !== 'NOT' && maySettle(node.operands, node.operator === 'AND');
  };
  const visit = (node: Node, span: Span): Node => {
    if (used.has(node) || node.kind === 'constant' || mayVanish(node)) return node;
    used.set(node, span);
    if (node.kind !== 'choice') for (const operand of node.operands) visit(operand, span);
    else if (node.branches.every(([test]) => plainValueOf(test) !== undefined || !mayFold(test)))
      pruneChoice(node, plainValueOf, (operand) => visit(operand, span));
    return node;
  };
  for (const { action, span } of statements) visit(action, span);
  // What depends on a #CONSTANT is not yet in the form that the platform judges.
  for (const node of used.keys()) if (isFixed(node)) used.delete(node);
  return used;
}
