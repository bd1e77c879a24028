/**
 * Many datasets in one relation. Its leading keys tell its partitions apart, and an operator treats each as a dataset
 * of its own: that is how it is applied to every group, or to every row's children, in one query. A grouped dataset has
 * further keys after those, which tell its groups apart. So `TOPN(GROUP(SORT(ds, k), k), 2, x)` is in the order
 *
 *     k (divides groups), x, the position in ds
 */
import { present } from '../../../language/diagnostics/diagnostic.js';
import { integerLiteral, spanning } from './integers.js';
import { condensed, packed } from './order/packing.js';
import {
  ascending,
  from,
  numbered,
  orderBy,
  orderOf,
  position,
  repeated,
  select,
  type OrderKey,
  type Relation,
} from './relation.js';
import type { IntegerTerm } from './term.js';
import { either } from './values.js';

type Ordered = Pick<Relation, 'order'>;

export function partitionOf({ order = [] }: Ordered): OrderKey[] {
  return order.filter(({ divides }) => divides === 'partitions');
}

export function isPartitioned(relation: Ordered): boolean {
  return partitionOf(relation).length > 0;
}

/** The keys that order the rows of one partition. */
export function withinPartition(relation: Ordered): OrderKey[] {
  return orderOf(relation).filter(({ divides }) => divides !== 'partitions');
}

/** The keys that tell each row from every other. */
export function identityOf(relation: Ordered): OrderKey[] {
  const order = orderOf(relation).filter(({ brings }) => !brings);
  const position = order.find(({ isPosition }) => isPosition);
  return position ? [position] : order;
}

/** The same query, with keys that give the same order. */
export function withOrder(relation: Relation, order: readonly OrderKey[]): Relation {
  return { ...relation, order, first: undefined };
}

export function asGroup(key: OrderKey): OrderKey {
  return { ...key, divides: 'groups' };
}

/** Each group as a partition. */
export function asPartitions(grouped: Relation): Relation {
  return withOrder(
    grouped,
    orderOf(grouped).map((key) => (key.divides ? { ...key, divides: 'partitions' } : key)),
  );
}

/** A relation with just the partitions and groups of one whose leading keys it has kept. */
export function dividedAs(model: Ordered, relation: Relation): Relation {
  return withOrder(
    relation,
    orderOf(relation).map((key, index) => ({ ...key, divides: model.order?.[index]?.divides })),
  );
}

export function ungrouped(grouped: Relation): Relation {
  return dividedAs({ order: partitionOf(grouped) }, grouped);
}

/** The keys by which each partition is first ordered, if those are equal just when all of `keys` are. */
export function leadingKeys(relation: Ordered, keys: readonly string[]): OrderKey[] | undefined {
  const missing = new Set(keys);
  const strike = ({ sql, formula = sql }: OrderKey): boolean =>
    [missing.delete(sql), missing.delete(formula)].includes(true);
  partitionOf(relation).forEach(strike);
  const leading: OrderKey[] = [];
  for (const key of withinPartition(relation)) {
    if (missing.size === 0 || !strike(key)) break;
    leading.push(key);
  }
  return missing.size === 0 ? leading : undefined;
}

/** A window over each partition, or over each part of one that is alike in `keys`, with its rows in order. */
export function windowOf(relation: Ordered, keys: readonly string[] = []): string {
  const alike = [...partitionOf(relation).map(({ sql }) => sql), ...keys];
  const order = condensed(withinPartition(relation).filter(({ sql }) => !alike.includes(sql)));
  return `${alike.length > 0 ? `PARTITION BY ${alike.join(', ')}` : ''} ${order.length > 0 ? orderBy(order) : ''}`;
}

/** The same rows. Their last key is their position in their partition, from 1. */
export function numberedInEach(relation: Relation): Relation {
  if (!isPartitioned(relation)) return numbered(relation);
  const place = { ...position(`row_number() OVER (${windowOf(relation)})`, relation.count), isPosition: false };
  const order = [...partitionOf(relation), place];
  return { ...select(relation.row, order, from(relation), false), count: relation.count };
}

/** An order of more keys than this is replaced by the rows' positions, at the price of a sort. */
const MOST_KEYS = 8;

/** In each partition, the rows of one input after those of another. All are partitioned by like keys. */
export function appended(inputs: readonly Relation[]): Relation {
  const placeOf = (part: Relation): IntegerTerm | undefined => packed(withinPartition(part));
  const ownKeys = (part: Relation): OrderKey[] => (placeOf(part) ? [] : withinPartition(part));
  const hasManyKeys = inputs.flatMap(ownKeys).length > MOST_KEYS;
  const parts = hasManyKeys ? inputs.map((input) => (placeOf(input) ? input : numberedInEach(input))) : inputs;
  // The parts whose order fits in one integer share a key. Each other has keys of its own, which are NULL for the rest.
  const places = parts.map((part) => placeOf(part) ?? integerLiteral(0n));
  const columns = parts.map((part, index) => {
    const others = parts.flatMap((other, at) => ownKeys(other).map(({ sql }) => (at === index ? sql : 'NULL')));
    return [...partitionOf(part).map(({ sql }) => sql), String(index), present(places[index]).sql, ...others].map(
      (sql, at) => `${sql} AS o${at}`,
    );
  });
  const row = either(
    parts.map((part) => part.row),
    (choices, column) => {
      choices.forEach((sql, index) => columns[index]?.push(`${sql} AS c${column}`));
      return `s.c${column}`;
    },
  );
  const selects = parts.map((part, index) => `SELECT ${present(columns[index]).join(', ')} ${from(part)}`);
  const upTo = (highs: readonly bigint[]): OrderKey => ({ ...ascending(''), range: spanning([0n, ...highs]) });
  const keys = repeated([
    ...partitionOf(present(parts[0])).map((key) => ({ ...key, range: undefined })),
    upTo([BigInt(parts.length - 1)]),
    upTo(places.map(({ high }) => high)),
    ...parts.flatMap(ownKeys).map((key) => ({ ...key, mayBeNull: true })),
  ]);
  const order = keys.map((key, at) => ({ ...key, sql: `s.o${at}` }));
  return select(row, order, `FROM (${selects.join(' UNION ALL ')}) s`, false);
}
