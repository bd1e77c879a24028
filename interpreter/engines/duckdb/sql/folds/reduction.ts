/**
 * A field that no combiner fits, such as `IF(LEFT.names = '', RIGHT.name, LEFT.names + ', ' + RIGHT.name)`. What its
 * expression reads of each row is gathered into a list, to which DuckDB then applies the expression step by step.
 */
import type { Node } from '../../../../ir/node.js';
import { anywhere, nodesOf } from '../../../../ir/rewrite.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { isScalar } from '../../../../language/types/type.js';
import { defaultValue } from '../../../../language/values/defaults.js';
import { listInOrder } from '../aggregates.js';
import { atScale, integer } from '../integers.js';
import { withinPartition } from '../partitions.js';
import { columnTerm } from '../tables.js';
import { expectTerm, fieldAt, refuse, termOf, type Path, type Term } from '../term.js';
import { ANY_TEXT, spelled, trimmed } from '../texts.js';
import { asElement, literal } from '../values.js';
import { pathFrom, valueAt } from './effects.js';
import type { Fold, Total } from './fold.js';

/** `uses` is the SQL of the fold's rows that `total` will aggregate. */
export function reduction(fold: Fold, path: Path): { uses: string[]; total: Total } {
  const value = valueAt(fold.transform.body, path);
  if (!value || !isScalar(value.type)) return refuse("this use of a field's previous value");
  const isField = (node: Node): boolean => pathFrom(fold.left, node)?.join() === path.join();
  const model = columnTerm(value.type, 's.c0', ANY_TEXT);
  const scope = fold.scope.inner(undefined);
  for (const node of nodesOf(value).filter(isField)) scope.define(node, { ...model, sql: 'so_far.own' });
  const operands = operandsOf(value, anywhere(isField)).map((node, index) => {
    const term = asElement(fold.scope.term(node));
    scope.define(node, { ...term, sql: `step.operand${index}` });
    return term.sql;
  });
  const next = heldAs(model, scope.term(value));

  const step = (own: string, operand: (index: number) => string): string =>
    `{${[`own: ${own}`, ...operands.map((_, index) => `operand${index}: ${operand(index)}`)].join(', ')}}`;
  // Only the first step's own value is read, but DuckDB would take a NULL in the others for an integer.
  const own = fold.startsWithRow ? fieldAt(fold.input.row, path) : literal(defaultValue(value.type), value.type);
  const element = step(heldAs(model, termOf(own)), (index) => present(operands[index]));
  const total: Total = (summary, start) => {
    const steps = summary.column(listInOrder(element, withinPartition(fold.input)));
    const first = start ? `[${step(heldAs(model, termOf(start)), () => 'NULL')}]` : undefined;
    const all = first ? `list_concat(${first}, ${steps})` : steps;
    const reduced = `list_reduce(${all}, lambda so_far, step: ${step(next, (index) => `step.operand${index}`)})`;
    return { ...model, sql: `(${reduced}).own` };
  };
  return { uses: [element], total };
}

/** The largest parts of an expression that depend on the row and not on the field. */
function operandsOf(value: Node, readsField: (node: Node) => boolean): Node[] {
  const parts = nodesOf(value).flatMap((node) => (readsField(node) ? node.operands : []));
  const isOperand = (node: Node): boolean => node.free.length > 0 && !readsField(node) && isScalar(node.type);
  return [...new Set(readsField(value) ? parts : [value])].filter(isOperand);
}

/** The SQL of a value as a column of its field's type holds it. */
function heldAs(model: Term, term: Term): string {
  if (model.kind === 'integer') {
    const exact = expectTerm(term, 'integer');
    return exact.scale > model.scale
      ? refuse('a decimal that its type cannot hold')
      : integer(atScale(exact, model.scale).sql, model).sql;
  }
  if (model.kind === 'text' && model.width !== undefined) return spelled(trimmed(expectTerm(term, 'text'))).sql;
  return asElement(term).sql;
}
