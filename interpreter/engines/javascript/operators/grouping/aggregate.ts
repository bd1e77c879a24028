import type { Parts } from '../../../../ir/operator.js';
import type { CrossTab } from '../../../../ir/operators/grouping.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { Row, Value } from '../../../../language/values/value.js';
import { KeyNumbers } from '../key-numbers.js';
import { byBlocks } from '../order/blocks.js';
import { inOrder } from '../order/sort.js';
import { batchesOf, type Hints } from '../streams.js';
import { accumulatorOf, soleAccumulatorOf } from './accumulators.js';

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
  const accumulator = soleAccumulatorOf(aggregate);
  for (const row of input) accumulator.add(row, 0);
  return accumulator.result(0);
}

export function crossTab({ input, summary, orderedKeys = 0 }: Parts<typeof op.crossTab> & Hints): Rows {
  if (orderedKeys === 0) return summariseGroups(input, summary);
  return byBlocks(input, summary.keys.slice(0, orderedKeys), (block) => summariseGroups(block, summary));
}

function summariseGroups(input: Rows, { keys, aggregates, summarise, cleared }: CrossTab): Row[] {
  const accumulators = aggregates.map(accumulatorOf);
  const numbers = new KeyNumbers(keys);
  const firsts: Row[] = [];
  const open = (first: Row): void => {
    firsts.push(first);
    for (const accumulator of accumulators) accumulator.open();
  };
  for (const batch of batchesOf(input)) {
    for (const row of batch) {
      const group = numbers.add(row);
      if (group === firsts.length) open(row);
      for (const accumulator of accumulators) accumulator.add(row, group);
    }
  }
  if (keys.length === 0 && firsts.length === 0) open(cleared);
  return inOrder(firsts, keys, (group) =>
    summarise(
      present(firsts[group]),
      accumulators.map((accumulator) => accumulator.result(group)),
    ),
  );
}

export function groupAggregate(): never {
  throw new Error('an aggregate of GROUP was left outside its TABLE');
}
