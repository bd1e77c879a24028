import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import type { Row, Value } from '../../../../language/values/value.js';
import { hashKey } from '../keys.js';
import { sortRows } from '../order/sort.js';
import { accumulatorFactory, type Accumulator } from './accumulators.js';

export function countRows({ input }: Parts<typeof op.countRows>): number {
  if (Array.isArray(input)) return input.length;
  let count = 0;
  for (const iterator = input[Symbol.iterator](); !iterator.next().done;) count++;
  return count;
}

export function hasRows({ input }: Parts<typeof op.hasRows>): boolean {
  const [first] = input;
  return first !== undefined;
}

export function aggregateRows({ input, aggregate }: Parts<typeof op.aggregateRows>): Value {
  const accumulator = accumulatorFactory(aggregate)();
  for (const row of input) accumulator.add(row);
  return accumulator.result();
}

export function crossTab({
  input,
  summary: { keys, aggregates, summarise, cleared },
}: Parts<typeof op.crossTab>): Rows {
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
}

export function groupAggregate(): never {
  throw new Error('an aggregate of GROUP was left outside its TABLE');
}
