import type { Integer, Row } from '../../../../language/values/value.js';
import { collectBy } from '../keys.js';
import { routine } from '../../../../ir/routine.js';
import { toArray, type Rows } from '../streams.js';
import { evenSpread } from './enth.js';

export interface Quota {
  readonly test: (row: Row) => boolean;
  readonly count: Integer;
}

/** A row counts against the first quota that it meets. Unless they are exclusive, a full quota passes it on. */
export const chooseSets = routine(
  'chooseSets',
  function* (input: Rows, quotas: readonly Quota[], areExclusive: boolean): Rows {
    const states = quotas.map(({ test, count }) => ({ test, room: Number(count) }));
    for (const row of input) {
      const state = states.find(({ test, room }) => (areExclusive || room > 0) && test(row));
      if (!state || state.room <= 0) continue;
      state.room--;
      yield row;
      if (states.every(({ room }) => room <= 0)) return;
    }
  },
  { keepsRows: true },
);

/** Fills each quota with the last of its rows, or with an even spread of them. */
export const chooseFromSets = routine(
  'chooseFromSets',
  (input: Rows, quotas: readonly Quota[], method: 'LAST' | 'ENTH'): Rows => {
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
  },
  { keepsRows: true },
);
