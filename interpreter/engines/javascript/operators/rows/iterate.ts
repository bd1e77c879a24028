import type { Row } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows, Transformed } from '../streams.js';

export const iterate = routine(
  'iterate',
  function* (input: Rows, cleared: Row, transform: (previous: Row, row: Row, counter: number) => Transformed): Rows {
    let previous = cleared;
    let counter = 0;
    for (const row of input) {
      const result = transform(previous, row, ++counter);
      if (result) yield (previous = result);
    }
  },
);
