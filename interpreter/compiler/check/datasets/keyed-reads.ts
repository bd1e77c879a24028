/** How the conditions on an index are divided between its keys and the rest, which is what keyed limits count. */
import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { and, call, conjuncts, datum, field, isCall, list } from '../../../ir/build.js';
import type { Lambda, Node, Variable } from '../../../ir/node.js';
import { nodesOf, substitute } from '../../../ir/rewrite.js';
import { keyed, lookUp, lookupTable, wild } from '../../../engines/javascript/operators/files/index-file.js';
import { filter } from '../../../engines/javascript/operators/rows/filter.js';
import { project } from '../../../engines/javascript/operators/rows/project.js';
import { substring } from '../../../ir/routines/scalars.js';
import { membershipTest } from '../../../engines/javascript/operators/collections/set.js';
import { datasetType, fieldIndex, OPAQUE, type RecordType } from '../../../language/types/type.js';
import { plainTerms, simplify } from '../expressions/equalities.js';
import { rowAtPosition } from './fetching.js';
import { dependsOnParameter } from '../scopes/functions.js';
import type { Dataset } from '../binding/groups.js';
import { asIndex, indexBehind, type Index } from './indexes.js';
import { activate, type ActiveDataset } from '../binding/current-rows.js';
import type { Scope } from '../core/scope.js';
import { staticOperand } from '../workflow/settings.js';

/**
 * The terms that the keys of an index answer: those marked KEYED or, if none is marked, every comparison of a key field
 * with a value. `row` is a row of the index, or of its file.
 */
export function keyedTerms(condition: Node, row: Variable, { node, definition }: Index): Node[] {
  const keys = node.type.record.fields
    .slice(0, definition.keyCount)
    .map(({ name }) => fieldIndex(row.type as RecordType, name));
  const keysOf = (term: Node): number[] => fieldsOf(term, row).map((index) => keys.indexOf(index));
  const terms = conjuncts(condition);
  const marked = terms.filter((term) => isCall(term, keyed));
  if (marked.length === 0 && !terms.some((term) => isCall(term, wild))) {
    const hasOneKey = (term: Node): boolean => keysOf(term).length === 1 && !keysOf(term).includes(-1);
    return terms.filter((term) => hasOneKey(term) && comparesField(term, row));
  }
  const isOptional = (term: Node): boolean => staticOperand(term.operands[1]) === true;
  const chosen = marked.filter((term) => !isOptional(term));
  const firstKey = (term: Node): number => Math.min(...keysOf(term));
  // KEYED(…, OPT) counts only where the key before its own is restricted too.
  for (const term of marked.filter(isOptional).sort((a, b) => firstKey(a) - firstKey(b))) {
    if (firstKey(term) === 0 || chosen.flatMap(keysOf).includes(firstKey(term) - 1)) chosen.push(term);
  }
  return chosen.flatMap(plainTerms);
}

export function hasKeyedTerm(condition: Node): boolean {
  return conjuncts(condition).some((term) => isCall(term, keyed));
}

/** The positions of the fields of `row` that a node reads. */
function fieldsOf(node: Node, row: Variable): number[] {
  return nodesOf(node).flatMap((each) => (each.kind === 'field' && each.operands[0] === row ? each.index : []));
}

function comparesField(term: Node, row: Variable): boolean {
  const usesOfRow = ({ operands }: Node): Node[] => operands.filter(({ free }) => free.includes(row));
  const isField = (node: Node): boolean =>
    node.kind === 'field' || ((node.kind === 'cast' || isCall(node, substring)) && usesOfRow(node).every(isField));
  const uses = usesOfRow(term);
  if (term.kind === 'logic') return uses.every((use) => comparesField(use, row));
  const isTest = term.kind === 'compare' || term.operands.some((operand) => isCall(operand, membershipTest));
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
  const keys = equalities.map(({ key }) => ({ value: active.lambda(key), type: datum(key.type), descending: false }));
  const values = equalities.map(({ value }) => value);
  return call(lookUp, input.type, input, call(lookupTable, OPAQUE, input, keys), list(OPAQUE, values));
}

/** The rows that `LIMIT(input, n, KEYED)` counts, if the input is drawn from an index. */
export function keyedRows(input: Node, scope: Scope): Dataset | undefined {
  const tests: Lambda[] = [];
  let node = input;
  while (!asIndex(node)) {
    if (isCall(node, filter)) tests.push(node.operands[1] as Lambda);
    else if (isCall(node, project)) tests.length = 0;
    else if (node.kind !== 'call' || !node.routine.keepsRows) return undefined;
    node = present(node.operands[0]);
  }
  const index = present(asIndex(node));
  const active = activate(scope, node as Dataset);
  const conditions = tests.map(({ parameters: [row], operands: [body] }) =>
    substitute(present(body), new Map([[present(row), active.row]])),
  );
  const test = and(...keyedTerms(simplify(and(...conditions), scope), active.row, index));
  return call(filter, active.dataset.type, candidateRows(active.dataset, test, active), active.lambda(test));
}

/** The right side of `JOIN(left, file, …, KEYED(index))`: the rows of the file that the index has, in its order. */
export function rowsThroughIndex(file: Dataset, index: Dataset, scope: Scope, span: Span): Dataset {
  const { fields } = index.type.record;
  if (!(indexBehind(index) ?? dependsOnParameter(index)) || fields.at(-1)?.type.kind !== 'integer') {
    fail('bad-arguments', 'KEYED needs an INDEX whose last field is the position of each row in the file.', span);
  }
  const active = activate(scope, index);
  const row = rowAtPosition(file, field(active.row, fields.length - 1), span);
  return call(project, datasetType(file.type.record), index, active.lambda(row));
}
