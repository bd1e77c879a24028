/** What is known of the number of a dataset's rows. */
import { staticValue, toNode } from '../build.js';
import type { Node } from '../node.js';
import { inputOf, traitsOf } from '../operator.js';
import * as op from '../operators/index.js';
import { anywhere } from '../rewrite.js';

/** The most rows that the platform's optimiser calls few. */
const FEW = 100_000;

/**
 * Whether the platform's compiler can tell that a dataset is small. It then runs a JOIN against it as a lookup, and the
 * result is in the order of the left side and not of the keys. So this follows its guesses, and not the truth.
 * `fold` works out constants.
 */
export function hasFewRows(dataset: Node, fold: (node: Node) => Node): boolean {
  const known = new Map<Node, boolean>();
  const isAtMost = (count: Node | undefined, most: number): boolean => {
    const value = Number(count && staticValue(fold(count)));
    return value > 0 && value <= most;
  };
  const isFew = (node: Node | undefined): boolean => {
    if (node && !known.has(node)) known.set(node, estimate(node));
    return node !== undefined && known.get(node) === true;
  };
  const estimate = (node: Node): boolean => {
    if (node.kind === 'cast') return isFew(node.source);
    if (node.kind === 'lambda') return isFew(node.body);
    if (node.kind === 'choice') return node.operands.every((each) => each.type.kind !== 'dataset' || isFew(each));
    if (node.kind !== 'operator') return node.kind !== 'call';
    if (op.noFold.is(node)) return false;
    if (isAtMost(mostRows(node), FEW)) return true;
    if ([op.rowsOfSet, op.rowsOfElements, op.quantile].some((operator) => operator.is(node))) return true;
    if (op.append.is(node) || op.merge.is(node) || op.regroup.is(node) || op.nonEmpty.is(node)) {
      const { inputs } = node.parts;
      return 'kind' in inputs ? inputs.kind === 'list' && inputs.operands.every(isFew) : inputs.every(isFew);
    }
    const keys = op.foldRows.is(node)
      ? node.parts.fold.keys
      : op.crossTab.is(node)
        ? node.parts.summary.keys
        : undefined;
    return keys?.length === 0 || ((keys !== undefined || staysFew(node)) && isFew(inputOf(node)));
  };
  const staysFew = (node: Node): boolean => {
    if (op.normalize.is(node)) return isAtMost(node.parts.countOf.body, FEW);
    if (op.join.is(node)) {
      const { givesPairs, keep, atMost } = node.parts.matching;
      return !givesPairs || isAtMost(keep, 1) || isAtMost(atMost, 1);
    }
    const { keepsRows = false, addsNoRows = false } = traitsOf(node);
    return keepsRows || addsNoRows;
  };
  return isFew(dataset);
}

/** The part of an operator that bounds its result. */
function mostRows(node: Node): Node | undefined {
  if (op.limitRows.is(node)) return node.parts.limit.count;
  return op.generateRows.is(node) || op.choosen.is(node) || op.topN.is(node) ? toNode(node.parts.count) : undefined;
}

/** With fewer rows than this, JavaScript is done before DuckDB has started. */
export const MANY_ROWS = 100_000;

export function isConstantBelow(count: Node | undefined, bound: number): boolean {
  return count?.kind === 'constant' && Number(count.value) >= 0 && Number(count.value) < bound;
}

/** Inline data is never large, so only a graph that has one of these sources may be. */
export const mayBeLarge = anywhere((node) => {
  if (op.generateRows.is(node)) return !isConstantBelow(node.parts.count, MANY_ROWS);
  if (op.normalize.is(node)) return !isConstantBelow(node.parts.countOf.body, 10);
  return op.readFile.is(node);
});
