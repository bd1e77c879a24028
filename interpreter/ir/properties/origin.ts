/** Where a dataset's rows come from. */
import type { Node } from '../node.js';
import { inputOf, traitsOf } from '../operator.js';
import * as op from '../operators/index.js';

/** The dataset whose rows an operator yields unchanged, if it does. One that is put off is a lambda. */
export function keptInput(node: Node): Node | undefined {
  return traitsOf(node).keepsRows ? inputOf(node) : undefined;
}

/** Equal for a dataset and all that is filtered, sorted or otherwise drawn from it with its rows unchanged. */
export function originOf(node: Node): string {
  const input = keptInput(node);
  if (input) return originOf(input);
  if (op.after.is(node)) return originOf(node.parts.value);
  if (node.kind === 'lambda') return originOf(node.body);
  if (node.kind === 'field') return `${originOf(node.row)}.${node.index}`;
  return node.kind === 'variable' && node.dataset ? originOf(node.dataset) : String(node.id);
}

/** A value without the casts around it. A dataset has one when it is passed under the type of a parameter. */
export function uncast(node: Node): Node {
  return node.kind === 'cast' ? uncast(node.source) : node;
}
