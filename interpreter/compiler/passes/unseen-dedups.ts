import { toNode } from '../../ir/build.js';
import type { Node } from '../../ir/node.js';
import * as op from '../../ir/operators/index.js';
import { rewriteActions } from '../../ir/program.js';
import { areAmong, type Keys } from '../../ir/properties/order.js';
import { mayFailOrAct } from '../../ir/properties/purity.js';
import type { Pass } from './pass.js';

/**
 * Drops the DEDUP in `JOIN(a, DEDUP(b, k, ALL), LEFT.k = RIGHT.k, LEFT ONLY)`. Such a join asks only which keys its right
 * side has, and a DEDUP by those keys leaves a row of each. A SORT of that side goes too.
 */
export const dropUnseenDedups: Pass = ({ statements }) => ({
  statements: rewriteActions(statements, (node, visit) => {
    if (!op.join.is(node) || !op.joinTable.is(node.parts.table)) return undefined;
    const { table, matching } = node.parts;
    const { givesPairs, givesLoneRight, screen, condition, atMost, limit, optional } = matching;
    if (givesPairs || givesLoneRight || [screen, condition, atMost, limit, optional].some(Boolean)) return undefined;
    const input = withSameKeys(table.parts.input, table.parts.keys);
    return input && visit(op.join.with(node, { table: op.joinTable.with(table, { input }) }));
  }),
});

/** The input of an operator that only moves rows, or drops those whose keys others have. */
function withSameKeys(rows: Node, keys: Keys): Node | undefined {
  if (op.sort.is(rows)) return mayFailOrAct(toNode(rows.parts.keys)) ? undefined : rows.parts.input;
  if (!op.dedup.is(rows) && !op.dedupAll.is(rows)) return undefined;
  const { rules, input } = rows.parts;
  return !rules.condition && areAmong(keys, rules.keys) && !mayFailOrAct(toNode(rules)) ? input : undefined;
}
