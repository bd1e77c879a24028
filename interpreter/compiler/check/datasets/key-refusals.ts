// What the platform asks of the conditions on an index. We answer any condition by scanning, so none of it binds here.
import { conjuncts } from '../../../ir/build.js';
import type { Node, Variable } from '../../../ir/node.js';
import { inputOf } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { fieldsOf } from '../../../ir/properties/fields.js';
import { uncast } from '../../../ir/properties/origin.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { fieldIndex, type RecordType } from '../../../language/types/type.js';
import type { Fault } from '../core/late-refusals.js';
import { plainTerms } from '../expressions/equalities.js';
import type { Index } from './indexes.js';

/** For each field of `row` that a node reads, which key of the index it is, or -1. `row` may be one of its file. */
export function keysRead(node: Node, row: Variable, { node: read, definition }: Index): number[] {
  const keys = read.type.record.fields
    .slice(0, definition.keyCount)
    .map(({ name }) => fieldIndex(row.type as RecordType, name));
  return fieldsOf(node, row).map((index) => keys.indexOf(index));
}

/** Whether these rows are certainly not read from a file or an index in one step, with their filters. */
export function isUnkeyable(dataset: Node): boolean {
  const node = uncast(dataset);
  if (op.filter.is(node) || op.project.is(node)) return isUnkeyable(present(inputOf(node)));
  return node.kind === 'list' || [op.dedup, op.dedupAll, op.rollup, op.iterate, op.join].some((each) => each.is(node));
}

/** Judges the terms of a condition that are marked KEYED or WILD. */
export function keyedTermFault(condition: Node, row: Variable, index: Index): Fault | undefined {
  const keysOf = (node: Node): number[] => keysRead(node, row, index);
  const nameOf = (key: number): string => present(index.node.type.record.fields[key]).name;
  const terms = conjuncts(condition);
  const tests = terms.filter((term) => op.keyed.is(term)).flatMap(({ parts }) => plainTerms(parts.condition));
  // Where a test has been folded to a constant, there is no telling which key it stood for.
  if (tests.some((test) => keysOf(test).length === 0)) return undefined;
  if (tests.some((test) => keysOf(test).every((key) => key < 0))) {
    const hint = 'Test the fields of the payload outside KEYED.';
    return { number: C.conditionWithoutKey, reason: 'KEYED tests a field that is not a key of the index.', hint };
  }
  if (tests.some((test) => spansKeys(test, keysOf))) {
    const hint = 'Read the index once for each, or leave out KEYED.';
    return { number: C.keyedOrOfKeys, reason: 'KEYED has an OR of tests of different keys.', hint };
  }
  const tested = tests.flatMap(keysOf);
  const marked = [...tested, ...terms.filter((term) => op.wild.is(term)).flatMap(keysOf)];
  const gap = [...Array(index.definition.keyCount).keys()].find((key) => !marked.includes(key)) ?? Infinity;
  const next = Math.min(...marked.filter((key) => key > gap));
  if (next === Infinity) return undefined;
  const [word, number] = tested.includes(next) ? ['KEYED', C.keyedAfterGap] : ['WILD', C.wildAfterGap];
  const reason = `The key ${nameOf(next)} is ${word}, but ${nameOf(gap)}, which comes before it in the index, is not.`;
  return { number, reason, hint: `Test ${nameOf(gap)} within KEYED too, or add WILD(${nameOf(gap)}).` };
}

function spansKeys(test: Node, keysOf: (node: Node) => number[]): boolean {
  const isOrOfTests =
    test.kind === 'logic' &&
    test.operator === 'OR' &&
    test.operands.every((each) => each.kind === 'compare' && keysOf(each).length === 1);
  return isOrOfTests && keysOf(test).length > 1;
}

/** Judges `COUNT(dataset, KEYED)`. */
export function keyedCountFault(dataset: Node): Fault | undefined {
  const hint = 'Leave out the option KEYED.';
  if (isUnkeyable(dataset))
    return { number: C.keyedCountWithoutIndex, reason: 'These rows are not read straight from an index.', hint };
  let node = uncast(dataset);
  if (node.kind === 'field' || op.allChildren.is(node))
    return { number: C.keyedCountOfChildren, reason: 'The keys of an index cannot count a child dataset.', hint };
  for (; op.filter.is(node); node = uncast(node.parts.input))
    if (conjuncts(node.parts.test.body).some((term) => op.keyed.is(term) || op.wild.is(term))) return undefined;
  if (!op.readIndex.is(node)) return undefined;
  return { number: C.keyedCountWithoutKeys, reason: 'COUNT with KEYED needs a filter that has KEYED(…).', hint };
}
