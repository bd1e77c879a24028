import { conjuncts, staticValue } from '../build.js';
import type { Node } from '../node.js';
import * as op from '../operators/index.js';
import { fieldsOf } from './fields.js';
import { keptInput, uncast } from './origin.js';

/**
 * Whether an optimiser might tell, without reading data, that a field has one value in all the rows of a dataset. It
 * errs towards yes.
 */
export function mayBeUniform(dataset: Node, index: number): boolean {
  const node = uncast(dataset);
  if (op.readFile.is(node) || op.readIndex.is(node) || op.workflowItem.is(node) || op.noFold.is(node)) return false;
  if (node.kind === 'list') {
    const values = node.operands.map((row) => (row.kind === 'list' ? row.operands[index] : undefined));
    return values.includes(undefined) || new Set(values).size < 2;
  }
  if (op.filter.is(node)) {
    const {
      parameters: [row],
      body,
    } = node.parts.test;
    const mayFix = (term: Node): boolean =>
      !(term.kind === 'compare' && term.operator !== '=') && row !== undefined && fieldsOf(term, row).includes(index);
    if (conjuncts(body).some((term) => staticValue(term) === false || mayFix(term))) return true;
  }
  if (op.project.is(node) || op.generateRows.is(node)) {
    const { parameters, body } = node.parts.transform;
    const row = uncast(body);
    const value = row.kind === 'list' ? row.operands[index] : undefined;
    const [source] = parameters;
    if (!value || !source) return true;
    if (value.volatile || value.free.some((each) => each.name === 'COUNTER' && parameters.includes(each))) return false;
    return !op.project.is(node) || fieldsOf(value, source).every((each) => mayBeUniform(node.parts.input, each));
  }
  const input = keptInput(node);
  return !input || mayBeUniform(input, index);
}
