import { conjuncts, list } from '../../ir/build.js';
import * as op from '../../ir/operators/index.js';
import { rewriteActions } from '../../ir/program.js';
import { hasAction } from '../../ir/properties/purity.js';
import { pruneChoice } from '../../ir/rewrite.js';
import { plainValueOf } from '../check/core/constant.js';
import type { Pass } from './pass.js';

/**
 * Works out the conditions that are constant, and drops what they rule out: the other branch of an IF, and the input of
 * a filter that passes nothing. The platform does so before it checks scopes, so a dropped branch may need a row that
 * nothing gives it.
 */
export const foldConstantConditions: Pass = ({ statements }) => ({
  statements: rewriteActions(statements, (node, visit) => {
    if (node.kind === 'choice') return pruneChoice(node, plainValueOf, visit);
    if (!op.filter.is(node) || hasAction(node)) return undefined;
    const passesNothing = conjuncts(node.parts.test.body).some((term) => plainValueOf(term) === false);
    return passesNothing ? list(node.type, []) : undefined;
  }),
});
