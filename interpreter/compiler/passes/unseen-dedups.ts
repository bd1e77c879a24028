import { toNode } from '../../ir/build.js';
import * as op from '../../ir/operators/index.js';
import { rewriteActions } from '../../ir/program.js';
import { areAmong } from '../../ir/properties/order.js';
import { mayFailOrAct } from '../../ir/properties/purity.js';
import type { Pass } from './pass.js';

/**
 * Drops the DEDUP in `JOIN(a, DEDUP(b, k, ALL), LEFT.k = RIGHT.k, LEFT ONLY)`. Such a join asks only which keys its right
 * side has, and a DEDUP by those keys leaves a row of each.
 */
export const dropUnseenDedups: Pass = ({ statements }) => ({
  statements: rewriteActions(statements, (node, visit) => {
    if (!op.join.is(node) || !op.joinTable.is(node.parts.table)) return undefined;
    const { table, matching } = node.parts;
    const { input: rows, keys } = table.parts;
    if (!op.dedup.is(rows) && !op.dedupAll.is(rows)) return undefined;
    const { givesPairs, givesLoneRight, screen, condition, atMost, limit, optional } = matching;
    const seesRows = givesPairs || givesLoneRight || [screen, condition, atMost, limit, optional].some(Boolean);
    const { rules, input } = rows.parts;
    if (seesRows || rules.condition || !areAmong(keys, rules.keys) || mayFailOrAct(toNode(rules))) return undefined;
    return visit(op.join.with(node, { table: op.joinTable.with(table, { input }) }));
  }),
});
