import type { Integer, Row } from '../../values/value.js';
import { routine } from '../routine.js';
import { toArray, type Rows } from '../rows.js';

/** Each round is given the input, followed by the result of every round so far. */
export const graph = routine(
  'graph',
  (input: Rows, count: Integer, body: (results: readonly (readonly Row[])[], counter: number) => Rows): Rows => {
    const results = [toArray(input)];
    for (let counter = 1; counter <= count; counter++) results.push(toArray(body(results, counter)));
    return results.at(-1) ?? [];
  },
);
