import type { Row } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows, Transformed } from '../streams.js';

type Step = (row: Row, state: Row, counter: number) => Transformed;

/** A SKIP in either transform gives no result and leaves the state as it was. */
export const processRows = routine(
  'processRows',
  function* (input: Rows, initial: Row, make: Step, advance: Step): Rows {
    let state = initial;
    let counter = 0;
    for (const row of input) {
      const result = make(row, state, ++counter);
      const next = result && advance(row, state, counter);
      if (!next) continue;
      state = next;
      yield result;
    }
  },
);
