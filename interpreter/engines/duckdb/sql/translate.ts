/** IR → SQL, one operator at a time. Whatever would not give exactly JavaScript's rows throws `Untranslatable`. */
import { present } from '../../../language/diagnostics/diagnostic.js';
import type { Node } from '../../../ir/node.js';
import { withOperands } from '../../../ir/rewrite.js';
import { aggregateRows, countRows, crossTab, hasRows } from '../../javascript/operators/grouping/aggregate.js';
import { append } from '../../javascript/operators/joins/append.js';
import { dedup, dedupAll } from '../../javascript/operators/rows/dedup.js';
import { filter } from '../../javascript/operators/rows/filter.js';
import { join } from '../../javascript/operators/joins/join.js';
import { noFold } from '../../javascript/operators/selection/nofold.js';
import { generateRows, project } from '../../javascript/operators/rows/project.js';
import { choosen, rowRange } from '../../javascript/operators/selection/slice.js';
import { sort } from '../../javascript/operators/order/sort.js';
import { topN } from '../../javascript/operators/order/topn.js';
import type { Routine } from '../../../ir/routine.js';
import * as aggregates from './operators/aggregate.js';
import * as duplicates from './operators/dedup.js';
import * as joins from './operators/join.js';
import * as rows from './operators/row-by-row.js';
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
