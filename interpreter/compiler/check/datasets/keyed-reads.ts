/** How the conditions on an index are divided between its keys and the rest, which is what keyed limits count. */
import { and, conjuncts, field, isCall } from '../../../ir/build.js';
import type { Dataset, Lambda, Node, Variable } from '../../../ir/node.js';
import { inputOf, withParts } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { keptInput } from '../../../ir/properties/origin.js';
import { applied, rewrite } from '../../../ir/rewrite.js';
import { substring } from '../../../ir/routines/scalars.js';
import { asMembership } from '../../../ir/routines/sets.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { datasetType, OPAQUE } from '../../../language/types/type.js';
import { activate, type ActiveDataset } from '../binding/current-rows.js';
import type { Scope } from '../core/scope.js';
import { dependsOnParameter } from '../core/stand-ins.js';
import { plainTerms, simplify } from '../expressions/equalities.js';
import { rowAtPosition } from './fetching.js';
import { asIndex, indexBehind, type Index } from './indexes.js';
import { keysRead } from './key-refusals.js';

/**
 * The terms that the keys of an index answer: those marked KEYED or, if none is marked, every comparison of a key field
 * with a value. `row` is a row of the index, or of its file.
 */
export function keyedTerms(condition: Node, row: Variable, index: Index): Node[] {
  const keysOf = (term: Node): number[] => keysRead(term, row, index);
  const terms = conjuncts(condition);
  const marked = terms.filter((term) => op.keyed.is(term));
  if (marked.length === 0 && !terms.some((term) => op.wild.is(term))) {
    const hasOneKey = (term: Node): boolean => keysOf(term).length === 1 && !keysOf(term).includes(-1);
    return terms.filter((term) => hasOneKey(term) && comparesField(term, row));
  }
  const chosen = marked.filter((term) => !term.parts.isOptional);
  const firstKey = (term: Node): number => Math.min(...keysOf(term));
  // KEYED(…, OPT) counts only where the key before its own is restricted too.
  for (const term of marked.filter(({ parts }) => parts.isOptional).sort((a, b) => firstKey(a) - firstKey(b))) {
    if (firstKey(term) === 0 || chosen.flatMap(keysOf).includes(firstKey(term) - 1)) chosen.push(term);
  }
  return chosen.flatMap(plainTerms);
}

export function hasKeyedTerm(condition: Node): boolean {
  return conjuncts(condition).some((term) => op.keyed.is(term));
}

function comparesField(term: Node, row: Variable): boolean {
  const usesOfRow = ({ operands }: Node): Node[] => operands.filter(({ free }) => free.includes(row));
  const isField = (node: Node): boolean =>
    node.kind === 'field' || ((node.kind === 'cast' || isCall(node, substring)) && usesOfRow(node).every(isField));
  const uses = usesOfRow(term);
  if (term.kind === 'logic') return uses.every((use) => comparesField(use, row));
  const isTest = term.kind === 'compare' || asMembership(term) !== undefined;
  return isTest ? uses.length === 1 && uses.every(isField) : isField(term);
}

/**
 * Narrows an index to the rows that can meet a condition. Inside a loop, where the condition equates fields with values
 * from the loop's row, the index is hashed once and then looked up, instead of being scanned each time.
 */
export function candidateRows(input: Dataset, condition: Node, active: ActiveDataset): Dataset {
  if (!indexBehind(input) || input.free.length > 0 || input.type.grouped) return input;
  const { row } = active;
  const equalities = plainTerms(condition).flatMap((term) => {
    if (term.kind !== 'compare' || term.operator !== '=' || term.volatile) return [];
    const key = term.operands.find(({ free }) => free.length === 1 && free[0] === row);
    const value = term.operands.find(({ free }) => !free.includes(row));
    return key && value ? [{ key, value }] : [];
  });
  if (!equalities.some(({ value }) => value.free.length > 0)) return input;
  const keys = equalities.map(({ key }) => ({ value: active.lambda(key), type: key.type, descending: false }));
  const values = equalities.map(({ value }) => value);
  return op.lookUpInIndex.make(input.type, { input, table: op.lookupTable.make(OPAQUE, { input, keys }), values });
}

/** The rows that `LIMIT(input, n, KEYED)` counts, if the input is drawn from an index. */
export function keyedRows(input: Node, scope: Scope): Dataset | undefined {
  const tests: Lambda[] = [];
  let node = input;
  while (!asIndex(node)) {
    if (op.filter.is(node)) tests.push(node.parts.test);
    else if (op.project.is(node)) tests.length = 0;
    else if (!keptInput(node)) return undefined;
    node = present(inputOf(node));
  }
  const index = present(asIndex(node));
  const active = activate(scope, node as Dataset);
  const conditions = tests.map((test) => applied(test, active.row));
  const test = and(...keyedTerms(simplify(and(...conditions), scope), active.row, index));
  return op.filter.make(active.dataset.type, {
    input: candidateRows(active.dataset, test, active),
    test: active.lambda(test),
  });
}

/** The right side of `JOIN(left, file, …, KEYED(index))`: the rows of the file that the index has, in its order. */
export function rowsThroughIndex(file: Dataset, declared: Dataset, scope: Scope, span: Span): Dataset {
  const index = withStoredPositions(declared);
  const { fields } = index.type.record;
  if (!(indexBehind(index) ?? dependsOnParameter(index)) || fields.at(-1)?.type.kind !== 'integer') {
    fail('bad-arguments', 'KEYED needs an INDEX whose last field is the position of each row in the file.', span, {
      number: C.expectedIndex,
    });
  }
  const active = activate(scope, index);
  const row = rowAtPosition(file, field(active.row, fields.length - 1), span);
  return op.project.make(datasetType(file.type.record), { input: index, transform: active.lambda(row) });
}

/** Under LOOKUP the stored layout counts, so the position is its last field, whatever the program calls that. */
function withStoredPositions(index: Dataset): Dataset {
  const read = indexBehind(index)?.node;
  if (read?.parts.options.translation !== 'payload') return index;
  const options = { ...read.parts.options, endsInPosition: true };
  return rewrite(index, (node) => (node === read ? withParts(read, { options }) : undefined)) as Dataset;
}
