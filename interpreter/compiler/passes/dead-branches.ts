import { staticValue } from '../../ir/build.js';
import type { Node } from '../../ir/node.js';
import * as op from '../../ir/operators/index.js';
import { rewriteActions } from '../../ir/program.js';
import { anywhere, pruneChoice } from '../../ir/rewrite.js';
import { fold, isConstant } from '../check/core/constant.js';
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

const hidesValue = anywhere((node) => node.type.kind === 'dataset' || op.noFold.is(node));

/** The value of a condition that the platform's compiler can work out. */
export function plainValueOf(condition: Node): unknown {
  return staticValue(isConstant(condition) && !hidesValue(condition) ? fold(condition) : condition);
}
