import type { Held } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Dedup } from '../../../../ir/operators/rows.js';
import { firstOfEach } from '../order/firsts.js';
import { asPartitions, dividedAs, leadingKeys } from '../partitions.js';
import { from, orderOf, reversed, type OrderKey, type Relation } from '../relation.js';
import { Scope, type Host } from '../scope.js';
import { refuse } from '../term.js';
import { runsOf } from '../windows/runs.js';
import { countIn, equalKeys, translateKeys, type Translator } from './translator.js';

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
    const runs = asPartitions(runsOf(input, keys, host));
    return dividedAs(input, firstOfEach(runs, [], rulesOf(rules, runs, host).preference, count, host));
  },
};
