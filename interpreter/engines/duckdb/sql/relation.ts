import type { Node } from '../../../ir/node.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { MOST_ROWS, type Range } from './integers.js';
import { carriedBy, carrierOf, mapTerms, refuse, type Shape } from './term.js';

/**
 * A dataset as a query. SQL's rows have no order, so a relation carries its order as hidden columns, and nothing is
 * sorted until rows are wanted. A SORT only adds its keys in front of those that were there, which makes it stable.
 */
export interface Relation {
  readonly sql: string;
  /** In terms of the query's columns, under the alias `s`. */
  readonly row: Shape;
  /** No two rows tie. It is undefined only for a scan of a file, which is numbered when an operator needs that. */
  readonly order: readonly OrderKey[] | undefined;
  /** Whether the query gives its rows in order with no ORDER BY, as scans, filters and projections do. */
  readonly isInOrder: boolean;
  /** Whether it only reads the columns of a table, so that to store it again gains nothing. */
  readonly isStored?: boolean | undefined;
  /** Whether its cost is in the columns that are read, as with filters, projections and joins of tables. */
  readonly isCheap?: boolean | undefined;
  /** How many costly operators, such as joins and windows, its query would run. It is set for the result of a plan. */
  readonly costlySteps?: number | undefined;
  /**
   * Whether it ends in a LIMIT. DuckDB pushes the filters that it derives from a join or a sort down through one, which
   * then counts the wrong rows, so it must be stored before anything is built on it.
   */
  readonly isLimited?: boolean | undefined;
  /** How many rows it has, where that is known with no query. */
  readonly count?: number | undefined;
  /** Its first rows, where there is a quicker way to those than to sort for them. */
  readonly first?: ((count: number) => Relation) | undefined;
}

export interface OrderKey {
  readonly sql: string;
  readonly descending: boolean;
  /** Whether it numbers the rows, in ascending order and with no number used twice. */
  readonly isPosition?: boolean | undefined;
  /** For an integer. */
  readonly range?: Range | undefined;
  /** SQL of the row that is equal just when the key is, for as long as the row is unchanged. */
  readonly formula?: string | undefined;
  /** The leading keys may divide the rows: see partitions.ts. */
  readonly divides?: 'partitions' | 'groups' | undefined;
  /** Whether it comes from the side of a join that may be missing. */
  readonly mayBeNull?: boolean | undefined;
  /** Set if it only brings a term of an expression from outside an operator in to each of its partitions. */
  readonly brings?: { readonly node: Node; readonly shape: Shape } | undefined;
}

/** Definitions that use each other twice over make SQL that doubles at each step. */
const LONGEST_SQL = 2 ** 22;

export function bounded(sql: string): string {
  return sql.length > LONGEST_SQL ? refuse('a query of this size') : sql;
}

/** Thrown on finding that the order of an input is needed, so that the operator is tried again with it `numbered`. */
export class NeedsOrder extends Error {}

export function orderOf({ order }: Pick<Relation, 'order'>): readonly OrderKey[] {
  if (!order) throw new NeedsOrder();
  return order;
}

export function ascending(sql: string): OrderKey {
  return { sql, descending: false };
}

/** It counts from 0 or from 1, and never passes `most`. */
export function position(sql: string, most: number | bigint = MOST_ROWS): OrderKey {
  return { sql, descending: false, isPosition: true, range: { low: 0n, high: BigInt(most) } };
}

export function orderBy(keys: readonly OrderKey[]): string {
  return `ORDER BY ${keys.map(({ sql, descending }) => (descending ? `${sql} DESC` : sql)).join(', ')}`;
}

/** The window in which the rows stand in their order. An empty one streams, where any other sorts. */
export function inSequence(relation: Relation): string {
  return `OVER (${relation.isInOrder ? '' : orderBy(orderOf(relation))})`;
}

export function from(relation: Pick<Relation, 'sql'>): string {
  return `FROM (${relation.sql}) s`;
}

/** The clauses that give the rows in order. */
export function inOrder(relation: Relation): string {
  return relation.isInOrder ? from(relation) : `${from(relation)} ${orderBy(orderOf(relation))}`;
}

/** The rows at positions `first` to `last`, counted from 1. */
export function between(input: Relation, first: number, last: number): Relation {
  const skipped = Math.max(first - 1, 0);
  const hasEnd = last < (input.count ?? Number.MAX_SAFE_INTEGER);
  if (!hasEnd && skipped === 0) return input;
  if (hasEnd) {
    const rest = `${inOrder(input)} LIMIT ${Math.max(last - skipped, 0)} OFFSET ${skipped}`;
    return { ...select(input.row, input.order, rest, input.isInOrder), isLimited: true };
  }
  const rows = numbered(input);
  return select(
    rows.row,
    rows.order,
    `${from(rows)} WHERE ${present(rows.order?.[0]).sql} > ${skipped}`,
    rows.isInOrder,
  );
}

/** The relation that `SELECT row, order rest` gives. */
export function select(row: Shape, order: Relation['order'], rest: string, isInOrder: boolean): Relation {
  if (!order && !isInOrder) throw new NeedsOrder();
  // A value is carried once, since a sort pays for each column that it moves. Fields that are equal can then be seen to be.
  const names = new Map<string, string>();
  const carry = (sql: string, name: string): string => {
    if (!names.has(sql)) names.set(sql, name);
    return `s.${present(names.get(sql))}`;
  };
  const named = mapTerms(row, (term, place) => carriedBy(term, carry(carrierOf(term), `c${place}`)));
  const keys = order?.map((key, index) => ({ ...key, sql: carry(key.sql, `o${index}`) }));
  const columns = Array.from(names, ([sql, name]) => `${sql} AS ${name}`);
  return { sql: bounded(`SELECT ${columns.join(', ')} ${rest}`), row: named, order: keys, isInOrder };
}

/** The order, for a relation whose rows are new. */
export function withoutFormulas(order: readonly OrderKey[]): OrderKey[] {
  return order.map((key) => ({ ...key, formula: undefined }));
}

/** The order, for a relation that may have several rows for each that there was. */
export function repeated(order: readonly OrderKey[]): OrderKey[] {
  return withoutFormulas(order).map((key) => ({ ...key, isPosition: false }));
}

export function reversed(order: readonly OrderKey[]): OrderKey[] {
  return order.map((key) => ({ ...key, descending: !key.descending }));
}

/** The same rows, ordered by their position, from 1. */
export function numbered(relation: Relation): Relation {
  const order = [position(`row_number() ${inSequence(relation)}`, relation.count)];
  return select(relation.row, order, from(relation), relation.isInOrder);
}

/** The relation's row and order under another alias, for a join. */
export function aliased(relation: Relation, alias: string): { row: Shape; order: OrderKey[] } {
  const rename = (sql: string): string => sql.replace(/^s\./, `${alias}.`);
  return {
    row: mapTerms(relation.row, (term) => carriedBy(term, rename(carrierOf(term)))),
    order: repeated(orderOf(relation)).map((key) => ({ ...key, sql: rename(key.sql) })),
  };
}
