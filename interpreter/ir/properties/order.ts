import { bundled, datum, field, isCall, lambda, toNode, variable } from '../build.js';
import type { Node, Variable } from '../node.js';
import { applied } from '../rewrite.js';
import { narrowGroups } from '../../engines/javascript/operators/grouping/group.js';
import { merge } from '../../engines/javascript/operators/order/merge.js';
import { sort } from '../../engines/javascript/operators/order/sort.js';
import { assertSorted, assumeSorted } from '../../engines/javascript/operators/order/sorted.js';
import { topN } from '../../engines/javascript/operators/order/topn.js';
import { asIndex, type Index } from '../../compiler/check/datasets/indexes.js';
import { keysOperand } from '../../compiler/check/datasets/keys.js';

const ORDERING = [sort, topN, assumeSorted, assertSorted, merge];

/** The keys, as a routine's operand, that the rows are known or declared to be in order of. */
export function knownOrder(dataset: Node): Node | undefined {
  const [input, keys] = dataset.operands;
  if (ORDERING.some((routine) => isCall(dataset, routine))) return keys;
  const index = asIndex(dataset);
  if (index) return orderOfIndex(index);
  const keepsOrder = dataset.kind === 'call' && dataset.routine.keepsRows === true && !isCall(dataset, narrowGroups);
  return input && keepsOrder ? knownOrder(input) : undefined;
}

function orderOfIndex({ node, definition }: Index): Node {
  const row = variable('indexed', node.type.record, 0);
  const keys = Array.from({ length: definition.keyCount }, (_, index) => ({
    value: field(row, index),
    descending: false,
  }));
  return toNode(keysOperand(keys, { lambda: (body) => lambda([row], body) }));
}

/** Whether the rows are known to be in ascending order of these expressions of `row`. */
export function isInOrderOf(dataset: Node, values: readonly Node[], row: Variable): boolean {
  const keys = knownOrder(dataset)?.operands ?? [];
  return values.every((value, index) => {
    const key = bundled(keys[index], 'value');
    return key && bundled(keys[index], 'descending') === datum(false) && applied(key, row) === value;
  });
}
