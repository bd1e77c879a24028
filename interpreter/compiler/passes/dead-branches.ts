import { rewriteActions } from '../../ir/program.js';
import { pruneChoice } from '../../ir/rewrite.js';
import { plainValueOf } from '../check/core/constant.js';
import type { Pass } from './pass.js';

/**
 * Drops the branches that a plain constant condition rules out, as the platform does before it numbers results. So
 * `IF(FALSE, OUTPUT(1))` takes no number, while `IF(NOFOLD(FALSE), OUTPUT(1))` does.
 */
export const dropDeadBranches: Pass = ({ statements }) => ({
  statements: rewriteActions(statements, (node, visit) => {
    if (!node.needsWorkunit) return node;
    return node.kind === 'choice' ? pruneChoice(node, plainValueOf, visit) : undefined;
  }),
});
