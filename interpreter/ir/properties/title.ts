import type { Node } from '../node.js';
import { inputOf } from '../operator.js';
import * as op from '../operators/index.js';

/** What to call an operator in progress reports and profiles. */
export function operationName(node: Node): string {
  if (node.kind !== 'operator') return node.kind === 'choice' ? 'IF' : 'DATASET';
  if (op.aggregateRows.is(node)) return node.parts.aggregate.kind;
  const { name, traits } = node.operator;
  return traits.title ?? name.replace(/[A-Z].*/, '').toUpperCase();
}

/** Whether it makes a dataset or sums one up. */
export function isDatasetOperator(node: Node): boolean {
  if (node.kind !== 'operator' || node.type.kind === 'action' || node.type.kind === 'opaque') return false;
  return node.type.kind === 'dataset' || inputOf(node)?.type.kind === 'dataset';
}
