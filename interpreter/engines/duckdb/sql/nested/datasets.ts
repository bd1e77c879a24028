/** Datasets within the expressions of an operator: child datasets, `ROWS(LEFT)`, and others that are read for each row. */
import { and, conjuncts, lambda } from '../../../../ir/build.js';
import type { Lambda, Node, Variable } from '../../../../ir/node.js';
import { inputOf } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import { operationName } from '../../../../ir/properties/title.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { isScalar } from '../../../../language/types/type.js';
import type { Value } from '../../../../language/values/value.js';
import { appended, identityOf, withOrder } from '../partitions.js';
import { orderOf, select, type Relation } from '../relation.js';
import type { Host, Scope } from '../scope.js';
import { carrierOf, nestedOf, refuse, termsOf, type Nested } from '../term.js';
import { literal } from '../values.js';
import {
  childrenIn,
  correlated,
  matching,
  outerValues,
  ownDataset,
  refuseManyPairs,
  withElements,
  type Equality,
} from './links.js';

export function translateDataset(node: Node, scope: Scope): Nested {
  const datasetIn = (each: Node): Nested => nestedOf(scope.shape(each));
  if (node.kind === 'constant') return nestedOf(literal(node.value as Value, node.type));
  if (node.kind === 'list' && node.operands.length === 0) return nestedOf(literal([], node.type));
  if (node.free.length === 0) return { links: [], rows: scope.host.relationOf(node) };
  if (node.kind === 'cast') return datasetIn(node.source);
  const items = itemsOf(node);
  if (items)
    return inTurn(
      items.map((item) => oneRow(item, scope)),
      scope,
    );
  if (op.append.is(node)) return inTurn(node.parts.inputs.map(datasetIn), scope);
  if (op.rowsOfElements.is(node)) {
    const set = scope.shape(node.parts.set);
    const rest = scope.source.fromFor(termsOf(set).map(carrierOf));
    return ownDataset(scope, (identity) => childrenIn(withElements(select([[], set], identity, rest, false))));
  }
  const input = inputOf(node);
  if (input?.type.kind !== 'dataset') return refuse(`${operationName(node)} within a row`);
  return op.filter.is(node)
    ? filtered(datasetIn(input), input, node.parts.test, scope)
    : applied(node, datasetIn(input), scope);
}

/** The rows or transforms of `DATASET([…])`. */
export function itemsOf(node: Node): readonly Node[] | undefined {
  const list = op.rowsOfSet.is(node) ? node.parts.items : node;
  return list.kind === 'list' ? list.operands : undefined;
}

function oneRow(item: Node, scope: Scope): Nested {
  const { row, isKept } = scope.transformed(item);
  const rest = scope.source.fromFor([...termsOf(row).map(carrierOf), isKept]);
  return ownDataset(scope, (identity) => select(row, identity, `${rest} WHERE ${isKept}`, false));
}

/** `a + b`. */
export function inTurn(datasets: readonly Nested[], scope: Scope): Nested {
  const parts = datasets.filter(({ rows }) => rows.count !== 0);
  if (parts.length <= 1) return present(parts[0] ?? datasets[0]);
  if (parts.some(({ rows }) => orderOf(rows).some(({ divides }) => divides === 'groups')))
    refuse('groups that are appended');
  const linksOf = ({ links }: Nested): string => links.map(({ sql }) => sql).join();
  const own = identityOf(scope.source)
    .map(({ sql }) => sql)
    .join();
  return ownDataset(scope, () =>
    appended(parts.map((part) => (linksOf(part) === own ? part : correlated(scope, part, [])).rows)),
  );
}

/** The dataset for an operator whose other parts are these. */
export function readyFor(parts: readonly Node[], nested: Nested, scope: Scope): Nested {
  const values = outerValues(parts);
  return values.length > 0 ? correlated(scope, nested, values) : nested;
}

function applied(node: Node, given: Nested, scope: Scope): Nested {
  const input = inputOf(node);
  const { links, rows } = readyFor(
    node.operands.filter((operand) => operand !== input),
    given,
    scope,
  );
  const relationOf = (each: Node): Relation => (each === input ? rows : closedRelation(each, scope.host));
  const result = scope.host.operate(node, relationOf);
  return {
    links,
    rows: withOrder(
      result,
      orderOf(result).filter(({ brings }) => !brings),
    ),
  };
}

export function closedRelation(node: Node, host: Host): Relation {
  return node.free.length === 0 ? host.relationOf(node) : refuse('a JOIN of two child datasets');
}

/**
 * The rows of `nested`, which is the dataset `input`, that pass a test. An equality with the outer row becomes a link, so
 * `orders(customer = LEFT.id)` is a join and not a search of all orders for each row.
 */
export function filtered(nested: Nested, input: Node, test: Lambda, scope: Scope): Nested {
  const row = present(test.parameters[0]);
  const [equalities, others] = [[] as Equality[], [] as Node[]];
  for (const term of conjuncts(test.body)) {
    const equality = asEquality(term, row, scope);
    if (equality) equalities.push(equality);
    else others.push(term);
  }
  const isOwn = ({ free }: Node): boolean => free.every((variable) => variable === row);
  const narrowed = (rows: Nested, terms: readonly Node[]): Nested =>
    terms.length > 0
      ? applied(op.filter.make(input.type, { input, test: lambda([row], and(...terms)) }), rows, scope)
      : rows;
  const own = others.filter(isOwn).reduce((rows, term) => narrowed(rows, [term]), matching(scope, nested, equalities));
  if (input.free.length === 0 && !others.every(isOwn)) refuseManyPairs(scope, own);
  return narrowed(
    own,
    others.filter((term) => !isOwn(term)),
  );
}

function asEquality(term: Node, row: Variable, scope: Scope): Equality | undefined {
  if (term.kind !== 'compare' || term.operator !== '=' || !isScalar(term.left.type)) return undefined;
  const inner = term.operands.find(({ free }) => free.length === 1 && free[0] === row);
  const outer = term.operands.find(({ free }) => free.length > 0 && !free.includes(row));
  if (!inner || !outer) return undefined;
  return {
    outer: scope.term(outer),
    inner: (within, shape) => within.term(within.enter(lambda([row], inner), shape)),
    type: inner.type,
  };
}
