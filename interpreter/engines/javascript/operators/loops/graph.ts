import type { Integer, Row } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import { toArray, type Rows } from '../streams.js';

/** Each round is given the input, followed by the result of every round so far. */
export const graph = routine(
  'graph',
  (input: Rows, count: Integer, body: (results: readonly (readonly Row[])[], counter: number) => Rows): Rows => {
    const results = [toArray(input)];
    for (let counter = 1; counter <= count; counter++) results.push(toArray(body(results, counter)));
    return results.at(-1) ?? [];
  },
);
