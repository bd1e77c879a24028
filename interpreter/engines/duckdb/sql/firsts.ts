/** The first few rows of each key or partition, as DEDUP, TOPN and a LOOKUP join take them. */
import { inOrderOf, sortKey } from './aggregates.js';
import { partitionOf, windowOf, withinPartition } from './partitions.js';
import { between, from, orderBy, orderOf, select, type OrderKey, type Relation } from './relation.js';
import type { Host } from './scope.js';
import { opaque, termOf, termsOf } from './term.js';

/** Up to this many rows of a key are quicker to hold in a heap than to sort for. */
const MOST_IN_HEAP = 100;

/** The first `count` rows, in the order of `preference`, of those in a partition that are alike in some keys. */
export function firstOfEach(
  input: Relation,
  ownKeys: readonly string[],
  preference: readonly OrderKey[],
  count: number,
  host: Host,
): Relation {
  const keys = [...new Set([...partitionOf(input).map(({ sql }) => sql), ...ownKeys])];
  const telling = preference.filter(({ sql, formula = sql }) => !keys.includes(sql) && !keys.includes(formula));
  const position = telling.find(({ isPosition }) => isPosition);
  const isPlain = telling.length === 1 && count === 1;
  if (!position || keys.length === 0 || !(isPlain || (input.isCheap && count > 0 && count <= MOST_IN_HEAP))) {
    const alike = keys.length > 0 ? `PARTITION BY ${keys.join(', ')}` : '';
    return atPlaces(input, `${alike} ${telling.length > 0 ? orderBy(telling) : ''}`, 1, count);
  }
  // One column that tells all rows apart picks the survivors several times faster than a window does.
  const place = opaque(
    isPlain
      ? `${position.descending ? 'max' : 'min'}(${position.sql})`
      : count === 1
        ? inOrderOf('first', position.sql, telling)
        : `unnest(arg_min(${position.sql}, ${sortKey(telling)}, ${count}))`,
  );
  const order = orderOf(input).map((key) => (key.sql === position.sql ? { ...key, sql: place.sql } : key));
  const isOrdered = order.every(({ sql }) => sql === place.sql || keys.includes(sql));
  const places = select(place, isOrdered ? order : [], `${from(input)} GROUP BY ${keys.join(', ')}`, false);
  const rowsAt = (some: Relation): Relation => {
    const test = `WHERE ${position.sql} IN (SELECT ${termOf(some.row).sql} ${from(some)})`;
    return select(input.row, orderOf(input), `${from(input)} ${test}`, false);
  };
  if (!input.isCheap) return rowsAt(places);
  // The rows are at hand, so only their places need be kept.
  const kept = host.stored(places);
  return { ...rowsAt(kept), count: kept.count, first: isOrdered ? (few) => rowsAt(between(kept, 1, few)) : undefined };
}

/** The rows at positions `first` to `last` of each partition, counted from 1. */
export function betweenInEach(input: Relation, first: number, last: number, host: Host): Relation {
  if (first > 1) return atPlaces(input, windowOf(input), first, last);
  return last < Number.MAX_SAFE_INTEGER ? firstOfEach(input, [], withinPartition(input), last, host) : input;
}

function atPlaces(input: Relation, window: string, first: number, last: number): Relation {
  // DuckDB turns a bare `row_number() <= n` into an aggregate, which gives a negative zero back as positive.
  const mayLoseSign = termsOf(input.row).some(
    (term) => term.kind === 'set' || (term.kind === 'real' && !term.isOrdinary),
  );
  const place = `row_number() OVER (${window})`;
  const end = Math.min(last, Number.MAX_SAFE_INTEGER);
  const test = first > 1 || mayLoseSign ? `abs(${place}) BETWEEN ${first} AND ${end}` : `${place} <= ${end}`;
  return select(input.row, orderOf(input), `${from(input)} QUALIFY ${test}`, false);
}
