/** What may be assumed of a graph when it is run early, run again, or not run at all. */
import { isScalar } from '../../language/types/type.js';
import { staticValue } from '../build.js';
import type { Node } from '../node.js';
import { traitsOf, type Traits } from '../operator.js';
import * as op from '../operators/index.js';
import { anywhere } from '../rewrite.js';

export const hasAction = anywhere(({ type }) => type.kind === 'action');

/** What a function or an operator declares of itself, apart from its operands. */
function ownTraits(node: Node): Traits {
  return node.kind === 'call' ? node.routine : traitsOf(node);
}

const hasVolatile = anywhere((node) => ownTraits(node).volatile === true);

/** Whether computing it could be noticed, as calling a program or a service for some rows can. */
export const mayHaveEffects = anywhere((node) => {
  if (node.kind !== 'call' && node.kind !== 'operator') return false;
  const isForeign =
    ownTraits(node).needsWorkunit === true &&
    !isScalar(node.type) &&
    !op.readFile.is(node) &&
    !op.workflowItem.is(node);
  return isForeign || hasAction(node) || hasVolatile(node);
});

/** Whether it could matter in which order it is computed for several rows, if only to which failure is reported. */
export const mayFailOrAct = anywhere(
  (node) => node.needsWorkunit || node.volatile || node.type.kind === 'action' || op.raise.is(node),
);

const readsOutside = anywhere((node) => ownTraits(node).needsWorkunit === true && fileNamedBy(node) === undefined);

/** The file that a node reads, if its name is a constant. */
export function fileNamedBy(node: Node): string | undefined {
  return op.readFile.is(node) ? (staticValue(node.parts.name) as string | undefined) : undefined;
}

/** Whether its value follows from its code and from files whose names are in the code. */
export function isRepeatable(node: Node): boolean {
  return node.free.length === 0 && !hasAction(node) && !hasVolatile(node) && !readsOutside(node);
}
