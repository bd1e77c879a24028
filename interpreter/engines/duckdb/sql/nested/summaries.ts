/** The values that an expression takes from a dataset, a dictionary or a set: an aggregate, a row or a column. */
import { staticValue } from '../../../../ir/build.js';
import type { Lambda, Node, NodeOf } from '../../../../ir/node.js';
import type { Held, Use } from '../../../../ir/operator.js';
import type { Aggregate } from '../../../../ir/operators/grouping.js';
import * as op from '../../../../ir/operators/index.js';
import { uncast } from '../../../../ir/properties/origin.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { INTEGER, isScalar, type ScalarType } from '../../../../language/types/type.js';
import type { Value } from '../../../../language/values/value.js';
import { aggregate, listInOrder, orCleared } from '../aggregates.js';
import { cast } from '../casts.js';
import { extremeOf, plus } from '../folds/combiners.js';
import { counter, wrap } from '../integers.js';
import { numberedInEach, withinPartition } from '../partitions.js';
import { bounded, orderOf } from '../relation.js';
import type { Summary } from '../row-source.js';
import type { Scope } from '../scope.js';
import {
  expectTerm,
  fieldOf,
  nestedOf,
  refuse,
  scalarsOf,
  termOf,
  termsOf,
  truth,
  type Nested,
  type Shape,
  type Term,
} from '../term.js';
import { asElement, choose, literal, setTerm, unlessNull } from '../values.js';
import { readyFor } from './datasets.js';
import { matching } from './links.js';

/** DuckDB takes longer to read the SQL of more members than this than to load them into a table. */
const FEW_MEMBERS = 500;

export function translateSummary(node: NodeOf<'operator'>, scope: Scope): Shape {
  const { type, operator } = node;
  if (op.countRows.is(node)) return total(node.parts.input, { kind: 'COUNT', type }, scope);
  if (op.hasRows.is(node)) return total(node.parts.input, { kind: 'EXISTS', type }, scope);
  if (op.aggregateRows.is(node)) return total(node.parts.input, node.parts.aggregate, scope);
  if (op.hasKey.is(node)) return hasRows(entries(node.parts.dictionary, node.parts.key, scope), scope);
  if (op.lookUp.is(node))
    return firstRow(entries(node.parts.dictionary, node.parts.key, scope), scope, node.parts.missing);
  if (op.nthRow.is(node))
    return firstRow(rowAt(node.parts.input, node.parts.position, scope), scope, node.parts.outOfRange);
  if (op.setOfColumn.is(node)) return column(node, scope);
  if (!op.toRow.is(node)) return refuse(operator.name);
  const { row, isKept } = scope.transformed(present(node.parts.transformed));
  return isKept === 'true' ? row : choose([isKept], [row, scope.shape(node.parts.whenSkipped)]);
}

export function summaryOf(nested: Nested, scope: Scope): Summary {
  const summary = scope.source.summaryOf(nested);
  scope.hasSubquery = true;
  return summary;
}

export function hasRows(nested: Nested, scope: Scope): Term {
  return truth(summaryOf(nested, scope).exists);
}

/** `otherwise` is needed unless the dataset is sure to have rows. */
export function firstRow(nested: Nested, scope: Scope, otherwise?: Node): Shape {
  const summary = summaryOf(nested, scope);
  const row = summary.first(nested.rows.row, withinPartition(nested.rows));
  return otherwise && summary.isJoined ? unlessNull(row, scope.shape(otherwise)) : row;
}

function total(given: Node, parts: Held<Aggregate>, scope: Scope): Term {
  const direct = op.rowsOfElements.is(given) ? totalOfSet(given.parts.set, parts, scope) : undefined;
  if (direct) return direct;
  // A filter is left to the aggregate, so that all the aggregates of a dataset are taken in one pass.
  let input = given;
  const tests: Lambda[] = [];
  for (; op.filter.is(input) && input.parts.test.free.length === 0 && input.free.length > 0; input = input.parts.input)
    tests.push(input.parts.test);
  const perRow = [parts.value, parts.second, parts.filter].flatMap((part) => part ?? []);
  const nested = readyFor(perRow, nestedOf(scope.shape(input)), scope);
  if (parts.kind === 'EXISTS' && perRow.length + tests.length === 0) return hasRows(nested, scope);
  const summary = summaryOf(nested, scope);
  return orCleared(summary.total(aggregate(parts, nested.rows, scope.inner(summary.source), tests)), parts);
}

/** `COUNT(set)` and `MAX(a, b)` need no rows. */
function totalOfSet(set: Node, { kind, type, value }: Held<Aggregate>, scope: Scope): Term | undefined {
  if (!value) {
    const size = `len(${expectTerm(scope.shape(set), 'set').sql})`;
    return kind === 'COUNT' ? counter(size) : truth(`(${size} > 0)`);
  }
  if (set.kind !== 'list' || value.free.length > 0) return undefined;
  const items = set.operands.map((item) => {
    const inner = scope.inner(undefined);
    return inner.term(inner.enter(value, [scope.shape(item)]));
  });
  if (kind === 'SUM' && type.kind !== 'decimal') {
    const sum = items.reduce((left, right) => plus(left, right));
    return type.kind === 'integer' ? wrap(expectTerm(sum, 'integer'), type) : sum;
  }
  if (kind !== 'MIN' && kind !== 'MAX') return undefined;
  if (items.every((item) => item.kind === 'integer')) return extremeOf(kind === 'MIN' ? 'min' : 'max', items);
  return items.reduce((best, item) => {
    const isBetter = scope.keys([item, best], type, true).join(kind === 'MAX' ? ' > ' : ' < ');
    return termOf(choose([bounded(isBetter)], [item, best]));
  });
}

/** The rows of a dictionary that have a key. It keeps the first of them. */
function entries(dictionary: Node, key: Node, scope: Scope): Nested {
  if (dictionary.free.length > 0) refuse('a dictionary that depends on the row');
  const types = scalarsOf(key.type);
  const equalities = termsOf(scope.shape(key)).map((outer, index) => ({
    outer,
    inner: (_scope: Scope, row: Shape) => present(termsOf(row)[index]),
    type: present(types[index]),
  }));
  return matching(scope, { links: [], rows: scope.host.relationOf(dictionary) }, equalities);
}

/** A dataset whose first row is the one at a position. */
function rowAt(input: Node, position: Node, scope: Scope): Nested {
  const nested = nestedOf(scope.shape(input));
  if (staticValue(position) === 1) return nested;
  const rows = numberedInEach(nested.rows);
  const inner = (): Term => counter(present(orderOf(rows).at(-1)).sql);
  return matching(scope, { ...nested, rows }, [{ outer: scope.term(position), inner, type: INTEGER }]);
}

function column({ type, parts: { input, value } }: Use<typeof op.setOfColumn>, scope: Scope): Shape {
  const nested = readyFor([value], nestedOf(scope.shape(input)), scope);
  const summary = summaryOf(nested, scope);
  const inner = scope.inner(summary.source);
  const element = asElement(inner.term(inner.enter(value, nested.rows.row)));
  const list = summary.column(listInOrder(element.sql, withinPartition(nested.rows)));
  return unlessNull(setTerm(list, element), literal([], type));
}

/**
 * `value IN SET(dataset, field)`, as a join. It is undefined for any other set, and for one that is quicker to list.
 */
export function memberOfColumn(set: Node, value: Node, scope: Scope): Term | undefined {
  const source = uncast(set);
  if (!op.setOfColumn.is(source) || source.parts.value.free.length > 0 || !scope.hasSource) return undefined;
  const isClosed = source.free.length === 0;
  if (isClosed && !scope.host.isLarge(set) && (scope.host.valueOf(set) as readonly Value[]).length <= FEW_MEMBERS)
    return undefined;
  const nested = isClosed ? { links: [], rows: scope.host.relationOf(set) } : nestedOf(scope.shape(source.parts.input));
  const inner = (within: Scope, row: Shape): Term => {
    const converted = (node: Node): Term =>
      node.kind === 'cast'
        ? cast(converted(node.source), elementOf(node.source), elementOf(node))
        : isClosed
          ? termOf(fieldOf(row, 0))
          : within.term(within.enter(source.parts.value, row));
    return converted(set);
  };
  return hasRows(matching(scope, nested, [{ outer: scope.term(value), inner, type: value.type }]), scope);
}

function elementOf({ type }: Node): ScalarType {
  return type.kind === 'set' && type.element && isScalar(type.element) ? type.element : refuse('this set');
}
