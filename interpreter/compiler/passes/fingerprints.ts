import { present } from '../../language/diagnostics/diagnostic.js';
import { call, constant, isCall, isolated } from '../../ir/build.js';
import type { Node } from '../../ir/node.js';
import { printGraph } from '../../ir/print.js';
import { rewrite } from '../../ir/rewrite.js';
import { fingerprintOf } from '../../engines/javascript/operators/files/persist.js';
import { workflowItem } from '../../engines/javascript/operators/workflow/items.js';
import { sha256 } from '../../storage/disk.js';
import { STRING } from '../../language/types/type.js';
import type { Settings } from '../check/workflow/settings.js';

/** A STRING that is the same, in any session, for as long as the code is. */
export function fingerprint(code: Node): Node {
  return call(fingerprintOf, STRING, isolated(code));
}

export function takeFingerprints(program: Node, settings: Settings): Node {
  return rewrite(program, (node) => {
    if (!node.needsWorkunit) return node;
    if (!isCall(node, fingerprintOf)) return undefined;
    const text = printGraph(withoutItems(present(node.operands[0])));
    return constant(sha256(JSON.stringify(settings.forEmitter) + text).slice(0, 32), STRING);
  });
}

/** A workflow item has a key that differs between processes, and does not affect its value. */
function withoutItems(code: Node): Node {
  const done = new Map<Node, Node>();
  const strip = (root: Node): Node =>
    rewrite(root, (node) => {
      if (!isCall(node, workflowItem)) return undefined;
      if (!done.has(node)) done.set(node, strip(present(node.operands[0]?.operands[0])));
      return done.get(node);
    });
  return strip(code);
}
