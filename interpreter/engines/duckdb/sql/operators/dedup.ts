import type { Held } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Dedup } from '../../../../ir/operators/rows.js';
import { asPartitions, dividedAs, leadingKeys, partitionOf } from '../partitions.js';
import { between, from, orderBy, orderOf, reversed, select, type OrderKey, type Relation } from '../relation.js';
import { Scope, type Host } from '../scope.js';
import { refuse, termOf, truth } from '../term.js';
import { runsOf } from '../windows.js';
import { countIn, equalKeys, translateKeys, type Translator } from './translator.js';

/** The first `count` rows, in the order of `preference`, of those in a partition that are alike in some keys. */
export function firstOfEach(
  input: Relation,
  ownKeys: readonly string[],
  preference: readonly OrderKey[],
  count: number,
  host: Host,
): Relation {
  const keys = [...new Set([...partitionOf(input).map(({ sql }) => sql), ...ownKeys])];
  const [only, ...others] = preference.filter(
    ({ sql, formula = sql }) => !keys.includes(sql) && !keys.includes(formula),
  );
  if (!only?.isPosition || others.length > 0 || count !== 1 || keys.length === 0) {
    const alike = keys.length > 0 ? `PARTITION BY ${keys.join(', ')}` : '';
    const test = `QUALIFY row_number() OVER (${alike} ${orderBy(preference)}) <= ${count}`;
    return select(input.row, orderOf(input), `${from(input)} ${test}`, false);
  }
  // One column that tells all rows apart picks the survivors several times faster than a window does.
  const place = truth(`${only.descending ? 'max' : 'min'}(${only.sql})`);
  const order = orderOf(input).map((key) => (key.sql === only.sql ? { ...key, sql: place.sql } : key));
  const isOrdered = order.every(({ sql }) => sql === place.sql || keys.includes(sql));
  const places = select(place, isOrdered ? order : [], `${from(input)} GROUP BY ${keys.join(', ')}`, false);
  const rowsAt = (some: Relation): Relation => {
    const test = `WHERE ${only.sql} IN (SELECT ${termOf(some.row).sql} ${from(some)})`;
    return select(input.row, orderOf(input), `${from(input)} ${test}`, false);
  };
  if (!input.isCheap) return rowsAt(places);
  // The rows are at hand, so only their places need be kept.
  const kept = host.stored(places);
  return { ...rowsAt(kept), count: kept.count, first: isOrdered ? (few) => rowsAt(between(kept, 1, few)) : undefined };
}

/** The keys of a `Dedup`, and the order in which it prefers the rows that have the same. */
function rulesOf(rules: Held<Dedup>, input: Relation, host: Host): { keys: string[]; preference: OrderKey[] } {
  if (rules.condition) refuse('DEDUP with a condition');
  const scope = new Scope(host, from(input));
  const keys = equalKeys(rules.keys, input, host);
  const best = translateKeys(rules.best ?? [], input.row, scope, true);
  const isReversed = !rules.best && rules.keepsLast;
  return {
    keys,
    preference: [...best, ...(isReversed ? reversed(orderOf(input)) : orderOf(input))],
  };
}

export const dedupAll: Translator<typeof op.dedupAll> = {
  isHeavy: true,
  condenses: true,
  isCostly: true,
  partitions: true,
  translate({ parts: { rules } }, [input], host) {
    const { keys, preference } = rulesOf(rules, input, host);
    return firstOfEach(input, keys, preference, 1, host);
  },
};

export const dedup: Translator<typeof op.dedup> = {
  condenses: true,
  isCostly: true,
  partitions: true,
  translate({ parts: { rules, keep } }, [input], host) {
    const count = countIn(keep, host) ?? 1;
    const { keys, preference } = rulesOf(rules, input, host);
    if (count <= 0) return input;
    if (leadingKeys(input, keys)) return firstOfEach(input, keys, preference, count, host);
    const runs = asPartitions(runsOf(input, keys));
    return dividedAs(input, firstOfEach(runs, [], rulesOf(rules, runs, host).preference, count, host));
  },
};
