/** Readies operators for their run in JavaScript: they are measured if the run is profiled, and else may be kept. */
import { call, datum, onDemand } from '../ir/build.js';
import type { Node } from '../ir/node.js';
import { isRepeatable } from '../ir/properties/purity.js';
import { isDatasetOperator } from '../ir/properties/title.js';
import { anywhere, mapOperands } from '../ir/rewrite.js';
import { fusesWith } from './javascript/emit/loops.js';
import { measured } from './profile.js';
import { isKnownToBeCostly, reused } from './reuse.js';
import type { Run, Subject } from './run.js';

export const hasOperator = anywhere(isDatasetOperator);

/** A program of which no part goes to a database. */
export function prepareForJavaScript(root: Node, run: Run): Node {
  const prepared = new Map<Node, Node>();
  const prepare = (node: Node, user?: Node): Node => {
    if (!hasOperator(node)) return node;
    let result = prepared.get(node);
    if (!result) {
      const computed = mapOperands(node, (operand) => prepare(operand, node));
      prepared.set(node, (result = keeping(run, node, measuring(run, node, computed), user)));
    }
    return result;
  };
  return prepare(root);
}

/** `computed` gives the value of `original`, and `user` is the first node that was found to need it. */
export function keeping(run: Run, original: Node, computed: Node, user: Node | undefined): Node {
  if (!isDatasetOperator(original) || !isRepeatable(original) || run.options.recompute || run.profile) return computed;
  // To keep the rows between two operators is to part their loop, which is worth it only if they were slow before.
  const isWorthKeeping = !user || !fusesWith(user, original) || isKnownToBeCostly(run, original);
  return isWorthKeeping ? call(reused, original.type, subjectOf(run, original), onDemand(computed)) : computed;
}

export function measuring(run: Run, original: Node, computed: Node): Node {
  const isMeasured = run.profile && original.free.length === 0 && isDatasetOperator(original);
  return isMeasured ? call(measured, original.type, subjectOf(run, original), onDemand(computed)) : computed;
}

export function subjectOf(run: Run, node: Node, parameters: readonly Node[] = []): Node {
  return datum({ run, node, parameters } satisfies Subject);
}
