import { constant } from '../../ir/build.js';
import type { Node } from '../../ir/node.js';
import * as op from '../../ir/operators/index.js';
import { printGraph } from '../../ir/print.js';
import { rewriteActions } from '../../ir/program.js';
import { rewrite } from '../../ir/rewrite.js';
import { STRING } from '../../language/types/type.js';
import { sha256 } from '../../language/values/digest.js';
import type { Pass } from './pass.js';

/** Gives each PERSIST and UPDATE a hash of its printed graph, by which a later workunit can tell that its file is current. */
export const takeFingerprints: Pass = ({ statements, settings }) => ({
  statements: rewriteActions(statements, (node) => {
    if (!node.needsWorkunit) return node;
    if (!op.fingerprintOf.is(node)) return undefined;
    const text = printGraph(withoutItems(node.parts.code));
    return constant(sha256(JSON.stringify(settings.semantics) + text).slice(0, 32), STRING);
  }),
});

/** A workflow item has a key that differs between processes, and does not affect its value. */
function withoutItems(code: Node): Node {
  return rewrite(code, (node, visit) => (op.workflowItem.is(node) ? visit(node.parts.body.body) : undefined));
}
