import type { Node } from '../../ir/node.js';
import * as op from '../../ir/operators/index.js';
import { graphOf, rewriteActions } from '../../ir/program.js';
import { asSort } from '../../ir/properties/order.js';
import { nodesOf } from '../../ir/rewrite.js';
import type { Pass } from './pass.js';

/**
 * Drops a SORT whose rows only go to another SORT, as the platform's optimiser does. So in `SORT(SORT(ds, n), k)` rows
 * with equal `k` keep the order of `ds`, and are not in order of `n`. The first SORT stays if anything else reads its
 * order, or if only the first rows of the second are taken, which makes that a TOPN.
 */
export const dropOverriddenSorts: Pass = ({ statements }) => {
  const nodes = nodesOf(graphOf(statements));
  if (!nodes.some((node) => op.sortedAgain.is(node))) return {};
  const soleReader = soleReaders(nodes.filter((node) => !op.countRows.is(node) && !op.hasRows.is(node)));
  const isOverridden = (sort: Node): boolean => {
    let reader = soleReader.get(sort);
    while (reader && op.filter.is(reader)) reader = soleReader.get(reader);
    const second = reader && op.sortedAgain.is(reader) ? soleReader.get(reader) : undefined;
    return second !== undefined && !takesFirstRows(soleReader.get(second));
  };
  return {
    statements: rewriteActions(statements, (node, visit) => {
      if (op.sortedAgain.is(node)) return visit(node.parts.input);
      const sort = asSort(node);
      return sort && isOverridden(node) ? visit(sort.input) : undefined;
    }),
  };
};

/** For each operand of these nodes, the one that reads it, or undefined if several do. */
function soleReaders(nodes: readonly Node[]): Map<Node, Node | undefined> {
  const readers = new Map<Node, Node | undefined>();
  for (const node of nodes) {
    for (const operand of node.operands) readers.set(operand, readers.has(operand) ? undefined : node);
  }
  return readers;
}

function takesFirstRows(node: Node | undefined): boolean {
  return node !== undefined && (op.choosen.is(node) || op.nthRow.is(node) || op.rowRange.is(node));
}
