/**
 * Several keys as one integer. DuckDB compares a BIGINT three times as quickly as the bytes into which it would turn them.
 * If `day` is from 1 to 31 and `place` is below 1000, then `day DESC, place` is the order of `(31 - day) * 1000 + place`.
 */
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { add, divide, integer, integerLiteral, multiply, sizeOf, type Range } from '../integers.js';
import { ascending, orderBy, type OrderKey } from '../relation.js';
import type { IntegerTerm } from '../term.js';

const MOST_VALUES = 2n ** 63n;

type RangedKey = OrderKey & { readonly range: Range };

/** The keys that decide anything. None does after one that tells all rows apart. */
function deciding(order: readonly OrderKey[]): readonly OrderKey[] {
  const last = order.findIndex(({ isPosition }) => isPosition);
  return last < 0 ? order : order.slice(0, last + 1);
}

/** Undefined unless the keys are integers whose ranges leave room. */
export function packed(order: readonly OrderKey[]): IntegerTerm | undefined {
  const keys = deciding(order);
  const areRanged = keys.every((key): key is RangedKey => key.range !== undefined && !key.mayBeNull);
  if (!areRanged || keys.reduce((count, { range }) => count * sizeOf(range), 1n) >= MOST_VALUES) return undefined;
  return keys.reduce<IntegerTerm | undefined>((earlier, { sql, descending, range }) => {
    const value = integer(sql, range);
    const offset = descending
      ? add('-', integerLiteral(range.high), value)
      : add('-', value, integerLiteral(range.low));
    return earlier ? add('+', multiply(earlier, integerLiteral(sizeOf(range))), offset) : offset;
  }, undefined);
}

/** The last key that went into a packed value. */
export function unpackLast(value: IntegerTerm, order: readonly OrderKey[]): string {
  const { descending, range } = present(deciding(order).at(-1)) as RangedKey;
  const offset = divide('%', value, integerLiteral(sizeOf(range)));
  return (descending ? add('-', integerLiteral(range.high), offset) : add('+', offset, integerLiteral(range.low))).sql;
}

/** The same order, with as many of its last keys in one as will fit. */
export function condensed(order: readonly OrderKey[]): readonly OrderKey[] {
  const keys = deciding(order);
  for (let kept = 0; kept < keys.length - 1; kept++) {
    const rest = packed(keys.slice(kept));
    if (rest) return [...keys.slice(0, kept), ascending(rest.sql)];
  }
  return keys;
}

/** One integer that sorts as some keys do, if there is any. */
function integerKey(order: readonly OrderKey[]): string | undefined {
  const [first] = order;
  return first?.isPosition ? `${first.descending ? '-' : ''}${first.sql}` : packed(order)?.sql;
}

/** One value that sorts as some keys do. */
export function sortKey(order: readonly OrderKey[]): string {
  const keys = deciding(order).map(({ sql, descending }) => `${sql}, '${descending ? 'desc' : 'asc'} nulls last'`);
  return integerKey(order) ?? `create_sort_key(${keys.join(', ')})`;
}

/** The call of an aggregate function that gives a value in the row that comes first. */
export function firstIn(order: readonly OrderKey[], sql: string): string {
  const [leading] = order;
  if (!leading) return `first(${sql})`;
  if (leading.sql === sql && !leading.mayBeNull) return `${leading.descending ? 'max' : 'min'}(${sql})`;
  const key = integerKey(order);
  return key === undefined ? `first(${sql} ${orderBy(deciding(order))})` : `arg_min_null(${sql}, ${key})`;
}
