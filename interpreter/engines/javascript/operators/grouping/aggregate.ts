import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { Row, Value } from '../../../../language/values/value.js';
import { KeyNumbers } from '../key-numbers.js';
import { sortedPositions } from '../order/sort.js';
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
  const numbers = new KeyNumbers(keys);
  const firsts: Row[] = [];
  const totals: Accumulator[][] = [];
  const start = (first: Row): void => {
    firsts.push(first);
    totals.push(factories.map((make) => make()));
  };
  for (const row of input) {
    const number = numbers.add(row);
    if (number === firsts.length) start(row);
    for (const total of present(totals[number])) total.add(row);
  }
  if (keys.length === 0 && firsts.length === 0) start(cleared);
  return sortedPositions(firsts, keys).map((number) =>
    summarise(
      present(firsts[number]),
      present(totals[number]).map((total) => total.result()),
    ),
  );
}

export function groupAggregate(): never {
  throw new Error('an aggregate of GROUP was left outside its TABLE');
}
