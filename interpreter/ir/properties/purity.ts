/** What may be assumed of a graph when it is run early, run again, or not run at all. */
import { createHash } from 'node:crypto';
import { isCall } from '../build.js';
import { operationKey } from '../intern.js';
import type { Node } from '../node.js';
import { nodesOf } from '../rewrite.js';
import { readFile } from '../../engines/javascript/operators/files/read.js';
import { filesOf } from '../../engines/javascript/operators/files/workunit-files.js';
import { workflowItem } from '../../engines/javascript/operators/workflow/items.js';
import type { Workunit } from '../../engines/javascript/workunit/workunit.js';
import { isScalar } from '../../language/types/type.js';

/** Makes a test of whole graphs, which looks at each node once. */
export function anywhere(test: (node: Node) => boolean): (root: Node) => boolean {
  const known = new WeakMap<Node, boolean>();
  const holds = (node: Node): boolean => {
    let result = known.get(node);
    if (result === undefined) known.set(node, (result = test(node) || node.operands.some(holds)));
    return result;
  };
  return holds;
}

export const hasAction = anywhere(({ type }) => type.kind === 'action');
const hasVolatile = anywhere((node) => node.kind === 'call' && node.routine.volatile === true);

/** Whether computing it could be noticed, as calling a program or a service for some rows can. */
export const mayHaveEffects = anywhere((node) => {
  if (node.kind !== 'call') return false;
  const isForeign =
    node.routine.needsWorkunit && !isScalar(node.type) && !isCall(node, readFile) && !isCall(node, workflowItem);
  return isForeign || hasAction(node) || hasVolatile(node);
});

const readsOutside = anywhere(
  (node) => node.kind === 'call' && node.routine.needsWorkunit && fileNamedBy(node) === undefined,
);

function fileNamedBy(node: Node): string | undefined {
  const [name] = node.operands;
  return isCall(node, readFile) && name?.kind === 'constant' ? (name.value as string) : undefined;
}

/** Whether its value follows from its code and from files whose names are in the code. */
export function isRepeatable(node: Node): boolean {
  return node.free.length === 0 && !hasAction(node) && !hasVolatile(node) && !readsOutside(node);
}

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
    fingerprints.set(node, (fingerprint = createHash('sha256').update(text).digest('base64')));
  }
  return fingerprint;
}

function ownPart(node: Node): unknown {
  if (node.kind === 'variable') return [node.name, node.level, node.dataset && fingerprintOf(node.dataset)];
  return node.kind === 'lambda' ? [node.parameters.map(fingerprintOf), node.evaluation] : operationKey(node);
}
