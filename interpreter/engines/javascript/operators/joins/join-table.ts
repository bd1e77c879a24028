import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { JoinTable } from '../../../../ir/operators/joins.js';
import type { Row } from '../../../../language/values/value.js';
import { KeyNumbers } from '../key-numbers.js';
import { toArray } from '../streams.js';

export function joinTable({ input, keys }: Parts<typeof op.joinTable>): JoinTable {
  const given = toArray(input);
  const keyNumbers = new KeyNumbers(keys);
  const numbers = new Int32Array(given.length);
  let areInRuns = true;
  for (let index = 0; index < given.length; index++) {
    const number = (numbers[index] = keyNumbers.add(given[index] as Row));
    areInRuns &&= number === keyNumbers.count - 1;
  }
  const starts = new Int32Array(keyNumbers.count + 1);
  for (let index = 0; index < given.length; index++) (starts[(numbers[index] as number) + 1] as number)++;
  for (let number = 1; number < starts.length; number++) (starts[number] as number) += starts[number - 1] as number;
  const rows = areInRuns ? given : gathered(given, numbers, starts.slice());
  // To look one row up in a large table is to wait for memory several times in turn. Many rows can wait together.
  const fetcher: JoinTable['fetcher'] = (leftKeys) => {
    const guess = keyNumbers.guesser(leftKeys);
    return (lefts) => {
      const places = guess(lefts);
      let fields = 0;
      if (keyNumbers.count < rows.length)
        for (let index = 0; index < places.length; index++) places[index] = starts[places[index] as number] as number;
      for (const place of places) {
        const row = rows[place] as Row;
        if (row[row.length - 1] !== undefined) fields++;
      }
      return fields;
    };
  };
  return { keys, rows, starts, finder: (leftKeys) => keyNumbers.finder(leftKeys), fetcher };
}

/** `next` has the place for the next row of each key. */
function gathered(given: readonly Row[], numbers: Int32Array, next: Int32Array): Row[] {
  const rows = new Array<Row>(given.length);
  for (let index = 0; index < given.length; index++)
    rows[(next[numbers[index] as number] as number)++] = given[index] as Row;
  return rows;
}
