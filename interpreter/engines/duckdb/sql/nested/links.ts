/** The ways to tie datasets to the rows of an operator. See `Nested`. */
import type { Node } from '../../../../ir/node.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { Type } from '../../../../language/types/type.js';
import { identityOf, partitionOf, withinPartition } from '../partitions.js';
import { ordinary } from '../reals.js';
import { aliased, ascending, from, orderOf, repeated, select, type OrderKey, type Relation } from '../relation.js';
import { linkedBy, RowSource, Summary } from '../row-source.js';
import type { Scope } from '../scope.js';
import {
  carriedBy,
  carrierOf,
  expectTerm,
  fieldOf,
  keyFor,
  mapTerms,
  nestedOf,
  opaque,
  refuse,
  termsOf,
  type Nested,
  type Shape,
  type Term,
} from '../term.js';

const MOST_PAIRS = 200_000_000;

/** Children that are made from their parents and from earlier children repeat the SQL of both, until they are stored. */
const MOST_JOINS = 6;

/** A value of the row that must equal one of the rows of a dataset. */
export interface Equality {
  readonly outer: Term;
  readonly inner: (scope: Scope, row: Shape) => Term;
  readonly type: Type;
}

export function partitionKey(sql: string): OrderKey {
  return { ...ascending(sql), divides: 'partitions' };
}

/** Those rows of a dataset for which some equalities hold. */
export function matching(scope: Scope, { links, rows }: Nested, equalities: readonly Equality[]): Nested {
  if (equalities.length === 0) return { links, rows };
  const inner = scope.inner(new RowSource(rows, scope.host));
  const pairs = equalities.map((each) =>
    scope.keys([each.outer, each.inner(inner, rows.row)], each.type, false, [scope.from, inner.from]),
  );
  const order = [...partitionOf(rows), ...pairs.map(([, key]) => partitionKey(present(key))), ...withinPartition(rows)];
  return {
    links: [...links, ...pairs.map(([link], index) => keyFor(present(equalities[index]).outer, present(link)))],
    rows: { ...select(rows.row, order, inner.from, false), isCheap: rows.isCheap, count: rows.count },
  };
}

/** For each row of `parents`, which is `[kept, dataset]`, a row `[kept, child]` for each row of the dataset. */
export function withChildren(parents: Relation): Relation {
  const { links, rows } = nestedOf(fieldOf(aliased(parents, 'l').row, 1));
  const [l, r] = [aliased(parents, 'l'), aliased(rows, 'r')];
  const rest = `FROM (${parents.sql}) l JOIN (${rows.sql}) r ON ${linkedBy(links, r.order)}`;
  return select([fieldOf(l.row, 0), r.row], [...l.order, ...withinPartition(r)], rest, false);
}

/** As `withChildren`, where the rows are `[kept, set]`. The last key is the position of the element, from 1. */
export function withElements(parents: Relation): Relation {
  const set = expectTerm(fieldOf(parents.row, 1), 'set');
  const order = [
    ...repeated(orderOf(parents)),
    ascending(`unnest(list_transform(${set.sql}, lambda member, place: place))`),
  ];
  const row = [fieldOf(parents.row, 0), [carriedBy(set.element, `unnest(${set.sql})`)]];
  return select(row, order, from(parents), false);
}

/** A dataset for each row of an operator. `make` is given the keys that tell those rows apart. */
export function ownDataset(scope: Scope, make: (identity: OrderKey[]) => Relation): Nested {
  const identity = identityOf(scope.source);
  const keys = identity.map(({ sql, mayBeNull }) => ({ ...partitionKey(sql), mayBeNull }));
  const rows = make(keys);
  const isTangled = rows.sql.split(' JOIN ').length - 1 > MOST_JOINS;
  return { links: identity.map(({ sql }) => opaque(sql)), rows: isTangled ? scope.host.stored(rows) : rows };
}

/** The children or the elements alone, from what `withChildren` or `withElements` gave. */
export function childrenIn(pairs: Relation): Relation {
  return select(fieldOf(pairs.row, 1), pairs.order, from(pairs), false);
}

/**
 * The same dataset, with a partition for each row, to which are brought the values of some expressions of that row.
 * An operator on it can then read those, as in `LEFT.orders(amount > LEFT.credit)`.
 */
export function correlated(scope: Scope, nested: Nested, values: readonly Node[]): Nested {
  const brought = values.flatMap((node) => {
    // A negative zero does not survive as a key.
    const shape = mapTerms(scope.shape(node), (term) => (term.kind === 'real' ? ordinary(term) : term));
    const brings = { node, shape };
    return termsOf(shape).map((term) => ({ ...partitionKey(carrierOf(term)), brings, mayBeNull: true }));
  });
  const rest = scope.source.fromFor([...nested.links, ...brought].map(({ sql }) => sql));
  return ownDataset(scope, (identity) =>
    childrenIn(withChildren(select([[], nested], [...identity, ...brought], rest, false))),
  );
}

/** JavaScript stops at the first match if one is enough, where SQL makes every pair of a row and a row of its dataset. */
export function refuseManyPairs(scope: Scope, { links, rows }: Nested): void {
  const sizes = new Summary(rows, 'sizes', { links }, scope.host);
  const total = `sum(${sizes.column('count(*)')})`;
  const [pairs = 0] =
    scope.host.counts([total], `${scope.source.fromFor(links.map(carrierOf))} ${present(sizes.join)}`) ?? [];
  if (pairs > MOST_PAIRS) refuse('a search of this many rows');
}

/** The largest expressions within some parts of an operator that depend only on rows outside it. */
export function outerValues(parts: readonly Node[]): Node[] {
  const outer = new Set(parts.flatMap(({ free }) => free));
  const [values, seen] = [[] as Node[], new Set<Node>()];
  const visit = (node: Node): void => {
    if (seen.has(node) || node.free.length === 0) return;
    seen.add(node);
    if (node.kind === 'lambda' && node.parameters.some((parameter) => outer.has(parameter)))
      refuse('a name that hides another');
    const isValue = node.type.kind !== 'opaque' && node.type.kind !== 'transform';
    if (isValue && node.free.every((variable) => outer.has(variable))) values.push(node);
    else node.operands.forEach(visit);
  };
  parts.forEach(visit);
  return values;
}
