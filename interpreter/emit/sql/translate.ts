/** IR → SQL, one operator at a time. Whatever would not give exactly JavaScript's rows throws `Untranslatable`. */
import { present } from '../../diagnostics/diagnostic.js';
import type { Node } from '../../ir/node.js';
import { withOperands } from '../../ir/rewrite.js';
import { aggregateRows, countRows, crossTab, hasRows } from '../../runtime/operators/aggregate.js';
import { append } from '../../runtime/operators/append.js';
import { dedup, dedupAll } from '../../runtime/operators/dedup.js';
import { filter } from '../../runtime/operators/filter.js';
import { join } from '../../runtime/operators/join.js';
import { noFold } from '../../runtime/operators/nofold.js';
import { generateRows, project } from '../../runtime/operators/project.js';
import { choosen, rowRange } from '../../runtime/operators/slice.js';
import { sort } from '../../runtime/operators/sort.js';
import { topN } from '../../runtime/operators/topn.js';
import type { Routine } from '../../runtime/routine.js';
import * as aggregates from './operators/aggregate.js';
import * as duplicates from './operators/dedup.js';
import * as joins from './operators/join.js';
import * as rows from './operators/rows.js';
import * as sorts from './operators/sort.js';
import type { Translator } from './operators/translator.js';
import { NeedsOrder, numbered, type Relation } from './relation.js';
import type { Host } from './scope.js';

const TRANSLATORS = new Map<Routine, Translator>([
  [aggregateRows, aggregates.aggregateRows],
  [append, rows.append],
  [choosen, sorts.choosen],
  [countRows, aggregates.countRows],
  [crossTab, aggregates.crossTab],
  [dedup, duplicates.dedup],
  [dedupAll, duplicates.dedupAll],
  [filter, rows.filter],
  [generateRows, rows.generate],
  [hasRows, aggregates.hasRows],
  [join, joins.join],
  [noFold, rows.unchanged],
  [project, rows.project],
  [rowRange, sorts.rowRange],
  [sort, sorts.sort],
  [topN, sorts.topN],
]);

export function translatorOf(node: Node): Translator | undefined {
  return node.kind === 'call' ? TRANSLATORS.get(node.routine) : undefined;
}

export function inputsOf(node: Node): readonly Node[] {
  return translatorOf(node)?.inputs?.(node) ?? node.operands.slice(0, 1);
}

export function withInputs(node: Node, inputs: readonly Node[]): Node {
  return withOperands(node, translatorOf(node)?.withInputs?.(node, inputs) ?? [...inputs, ...node.operands.slice(1)]);
}

export function translate(node: Node, inputs: readonly Relation[], host: Host): Relation {
  const attempt = (given: readonly Relation[]): Relation =>
    present(translatorOf(node)).translate(node, given as [Relation, ...Relation[]], host);
  try {
    return attempt(inputs);
  } catch (error) {
    if (!(error instanceof NeedsOrder)) throw error;
    return attempt(inputs.map((input) => (input.order ? input : numbered(input))));
  }
}
