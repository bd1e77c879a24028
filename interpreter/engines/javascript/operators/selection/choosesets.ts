import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import { collectBy } from '../keys.js';
import { toArray } from '../streams.js';
import { evenSpread } from './enth.js';

export function* chooseSets({ input, quotas, areExclusive }: Parts<typeof op.chooseSets>): Rows {
  const states = quotas.map(({ test, count }) => ({ test, room: Number(count) }));
  for (const row of input) {
    const state = states.find(({ test, room }) => (areExclusive || room > 0) && test(row));
    if (!state || state.room <= 0) continue;
    state.room--;
    yield row;
    if (states.every(({ room }) => room <= 0)) return;
  }
}

export function chooseFromSets({ input, quotas, method }: Parts<typeof op.chooseFromSets>): Rows {
  const rows = toArray(input);
  const sets = collectBy(rows.entries(), ([, row]) => quotas.findIndex(({ test }) => test(row)));
  const chosen = quotas.flatMap(({ count }, index) => {
    const positions = (sets.get(index) ?? []).map(([position]) => position);
    return method === 'LAST'
      ? positions.slice(Math.max(positions.length - Number(count), 0))
      : positions.filter(evenSpread(Number(count), positions.length));
  });
  const isChosen = new Set(chosen);
  return rows.filter((_, position) => isChosen.has(position));
}
