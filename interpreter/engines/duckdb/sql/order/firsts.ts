/** The first few rows of each key or partition, as DEDUP, TOPN and a LOOKUP join take them. */
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { partitionOf, windowOf, withinPartition } from '../partitions.js';
import { between, from, orderBy, orderOf, select, type OrderKey, type Relation } from '../relation.js';
import type { Host } from '../scope.js';
import { opaque, termOf, termsOf } from '../term.js';
import { condensed, firstIn, packed, sortKey, unpackLast } from './packing.js';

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
  if (telling.length === 0 && count > 0) return input;
  const position = telling.find(({ isPosition }) => isPosition);
  const isPlain = telling.length === 1 && count === 1;
  if (!position || keys.length === 0 || !(isPlain || (input.isCheap && count > 0 && count <= MOST_IN_HEAP))) {
    const alike = keys.length > 0 ? `PARTITION BY ${keys.join(', ')}` : '';
    return atPlaces(input, `${alike} ${telling.length > 0 ? orderBy(condensed(telling)) : ''}`, 1, count);
  }
  // One column that tells all rows apart picks the survivors several times faster than a window does.
  const place = opaque(placesOfFirst(position, telling, count));
  const rest = count > 1 && !packed(telling) ? contenders(input, keys, present(telling[0]), count) : from(input);
  const order = orderOf(input).map((key) => (key.sql === position.sql ? { ...key, sql: place.sql } : key));
  const isOrdered = order.every(({ sql }) => sql === place.sql || keys.includes(sql));
  const places = select(place, isOrdered ? order : [], `${rest} GROUP BY ${keys.join(', ')}`, false);
  const rowsAt = (some: Relation): Relation => {
    const test = `WHERE ${position.sql} IN (SELECT ${termOf(some.row).sql} ${from(some)})`;
    return select(input.row, orderOf(input), `${from(input)} ${test}`, false);
  };
  if (!input.isCheap) return rowsAt(places);
  // The rows are at hand, so only their places need be kept.
  const kept = host.stored(places);
  return { ...rowsAt(kept), count: kept.count, first: isOrdered ? (few) => rowsAt(between(kept, 1, few)) : undefined };
}

/** The aggregate that gives the positions of the first rows, each in a row of its own. */
function placesOfFirst(position: OrderKey, order: readonly OrderKey[], count: number): string {
  const key = order[0] === position && count === 1 ? undefined : packed(order);
  if (key)
    return unpackLast({ ...key, sql: count === 1 ? `min(${key.sql})` : `unnest(min(${key.sql}, ${count}))` }, order);
  return count === 1 ? firstIn(order, position.sql) : `unnest(arg_min(${position.sql}, ${sortKey(order)}, ${count}))`;
}

/** The rows that their first key does not rule out. A heap of one plain key is four times as quick as one of several. */
function contenders(input: Relation, keys: readonly string[], leading: OrderKey, count: number): string {
  if (leading.mayBeNull) return from(input);
  const [best, test] = leading.descending ? ['max', '>='] : ['min', '<='];
  const columns = [...keys.map((sql, index) => `${sql} AS k${index}`), `${best}(${leading.sql}, ${count})[-1] AS last`];
  const bounds = `SELECT ${columns.join(', ')} ${from(input)} GROUP BY ${keys.join(', ')}`;
  const tests = keys.map((sql, index) => `${sql} IS NOT DISTINCT FROM bounds.k${index}`);
  return `${from(input)} JOIN (${bounds}) bounds ON ${tests.join(' AND ')} AND ${leading.sql} ${test} bounds.last`;
}

/** The rows at positions `first` to `last` of each partition, counted from 1. */
export function betweenInEach(input: Relation, first: number, last: number, host: Host): Relation {
  if (first > 1) return atPlaces(input, windowOf(input), first, last);
  return last < Number.MAX_SAFE_INTEGER ? firstOfEach(input, [], withinPartition(input), last, host) : input;
}

function atPlaces(input: Relation, window: string, first: number, last: number): Relation {
  // DuckDB turns a bare `row_number() <= n` into an aggregate, which gives a negative zero back as positive. It can fail
  // in the attempt if the rows come from another window.
  const mayLoseSign = termsOf(input.row).some(
    (term) => term.kind === 'set' || (term.kind === 'real' && !term.isOrdinary),
  );
  const place = `row_number() OVER (${window})`;
  const end = Math.min(last, Number.MAX_SAFE_INTEGER);
  const test =
    first > 1 || mayLoseSign || input.sql.includes(' OVER (')
      ? `abs(${place}) BETWEEN ${first} AND ${end}`
      : `${place} <= ${end}`;
  return select(input.row, orderOf(input), `${from(input)} QUALIFY ${test}`, false);
}
