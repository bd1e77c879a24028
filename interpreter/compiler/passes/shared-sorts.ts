import { toNode } from '../../ir/build.js';
import type { Node } from '../../ir/node.js';
import type { Use } from '../../ir/operator.js';
import * as op from '../../ir/operators/index.js';
import { graphOf, rewriteActions } from '../../ir/program.js';
import { areAmong } from '../../ir/properties/order.js';
import { mayFailOrAct } from '../../ir/properties/purity.js';
import { mapOperands, nodesOf } from '../../ir/rewrite.js';
import type { Pass } from './pass.js';

/**
 * Has a TABLE read its rows from a SORT by some of its keys, where the program makes that SORT anyway, as it does for
 * the left side of a JOIN. The groups then come together, and the rows need not be kept in their first order too.
 * A sort is stable, so each group has the same rows in the same order.
 *
 * It applies only within a LOOP or a child query. Any other TABLE may be kept for later cells, which know it by its code.
 */
export const shareSorts: Pass = ({ statements }) => {
  const sortsOf = new Map<Node, Use<typeof op.sort>[]>();
  for (const node of nodesOf(graphOf(statements))) {
    if (!op.sort.is(node) || node.parts.input.free.length === 0 || mayFailOrAct(toNode(node.parts.keys))) continue;
    sortsOf.set(node.parts.input, [...(sortsOf.get(node.parts.input) ?? []), node]);
  }
  if (sortsOf.size === 0) return {};
  return {
    statements: rewriteActions(statements, (node, visit) => {
      if (!op.crossTab.is(node) || mayFailOrAct(toNode(node.parts.summary))) return undefined;
      const { input, summary } = node.parts;
      const sort = sortsOf.get(input)?.find(({ parts }) => areAmong(parts.keys, summary.keys));
      return sort && mapOperands(node, (operand) => visit(operand === input ? sort : operand));
    }),
  };
};
