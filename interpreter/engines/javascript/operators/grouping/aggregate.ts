import type { Row, Value } from '../../../../language/values/value.js';
import { accumulatorFactory, type Accumulator, type Aggregate } from './accumulators.js';
import { hashKey, type Key } from '../keys.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows } from '../streams.js';
import { sortRows } from '../order/sort.js';

export const countRows = routine('countRows', (input: Rows): number => {
  if (Array.isArray(input)) return input.length;
  let count = 0;
  for (const iterator = input[Symbol.iterator](); !iterator.next().done;) count++;
  return count;
});

export const hasRows = routine('hasRows', (input: Rows): boolean => {
  const [first] = input;
  return first !== undefined;
});

export const aggregateRows = routine('aggregateRows', (input: Rows, aggregate: Aggregate): Value => {
  const accumulator = accumulatorFactory(aggregate)();
  for (const row of input) accumulator.add(row);
  return accumulator.result();
});

export interface CrossTab {
  readonly keys: readonly Key[];
  readonly aggregates: readonly Aggregate[];
  /** Makes a result from the first row of a group and the values of the aggregates. */
  readonly summarise: (first: Row, totals: Row) => Row;
  /** With no keys there is one result even for no rows, and this stands in for the first. */
  readonly cleared: Row;
}

/** One row for each distinct key, in key order. */
export const crossTab = routine('crossTab', (input: Rows, { keys, aggregates, summarise, cleared }: CrossTab): Rows => {
  const factories = aggregates.map(accumulatorFactory);
  const start = (first: Row): { first: Row; totals: Accumulator[] } => ({
    first,
    totals: factories.map((make) => make()),
  });
  const keyOf = hashKey(keys);
  const groups = new Map<unknown, ReturnType<typeof start>>();
  for (const row of input) {
    const key = keyOf(row);
    let group = groups.get(key);
    if (!group) groups.set(key, (group = start(row)));
    for (const total of group.totals) total.add(row);
  }
  if (keys.length === 0 && groups.size === 0) groups.set(undefined, start(cleared));
  const summaries = new Map(
    [...groups.values()].map(({ first, totals }) => [first, totals.map((total) => total.result())]),
  );
  return sortRows(summaries.keys(), keys).map((first) => summarise(first, summaries.get(first) ?? []));
});

/** Stands for `SUM(GROUP, x)` and the like until a TABLE takes it out. It never runs: GROUP stays free outside one. */
export const groupAggregate = routine('groupAggregate', (_group: unknown, aggregate: Aggregate) => aggregate);
