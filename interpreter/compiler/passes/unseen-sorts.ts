import { toNode } from '../../ir/build.js';
import { inputOf, withParts } from '../../ir/operator.js';
import * as op from '../../ir/operators/index.js';
import { rewriteActions } from '../../ir/program.js';
import { areAmong } from '../../ir/properties/order.js';
import { hasAction } from '../../ir/properties/purity.js';
import type { Pass } from './pass.js';

/**
 * Drops a SORT whose order nothing sees: one whose rows are only counted, and one by the keys of the TABLE that reads
 * it. A sort is stable, so the second changes neither the order within a group nor, as TABLE sorts, that of the groups.
 */
export const dropUnseenSorts: Pass = ({ statements }) => ({
  statements: rewriteActions(statements, (node, visit) => {
    const input = inputOf(node);
    if (node.kind !== 'operator' || !op.sort.is(input) || hasAction(toNode(input.parts.keys))) return undefined;
    const isUnseen =
      op.countRows.is(node) ||
      op.hasRows.is(node) ||
      (op.crossTab.is(node) && areAmong(input.parts.keys, node.parts.summary.keys));
    return isUnseen ? visit(withParts(node, { input: input.parts.input })) : undefined;
  }),
});
