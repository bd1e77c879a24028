/** What a kept result depends on: its code, and the files that it read. */
import { operationKey } from '../ir/intern.js';
import type { Node } from '../ir/node.js';
import { fileNamedBy } from '../ir/properties/purity.js';
import { nodesOf } from '../ir/rewrite.js';
import { sha256 } from '../language/values/digest.js';
import { filesOf } from './javascript/operators/files/workunit-files.js';
import { Workunit } from './javascript/workunit/workunit.js';

/** Tells whatever is being computed that it depends on the files that a repeatable graph reads. */
export function dependOnFiles(root: Node, workunit: Workunit): void {
  if (!root.needsWorkunit) return;
  for (const name of nodesOf(root).map(fileNamedBy)) if (name !== undefined) filesOf(workunit).reading(name);
}

const fingerprints = new WeakMap<Node, string>();

/** Equal for graphs that compute the same, even if different cells of this process compiled them. */
export function fingerprintOf(node: Node): string {
  let fingerprint = fingerprints.get(node);
  if (fingerprint === undefined) {
    const text = JSON.stringify([node.kind, node.type.id, ownPart(node), node.operands.map(fingerprintOf)]);
    fingerprints.set(node, (fingerprint = sha256(text)));
  }
  return fingerprint;
}

function ownPart(node: Node): unknown {
  if (node.kind === 'variable') return [node.name, node.level, node.dataset && fingerprintOf(node.dataset)];
  return node.kind === 'lambda' ? [node.parameters.map(fingerprintOf), node.evaluation] : operationKey(node);
}
