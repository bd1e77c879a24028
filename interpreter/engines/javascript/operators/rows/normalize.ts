import type { Integer, Row } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows, Transformed } from '../streams.js';

export const normalize = routine(
  'normalize',
  function* (input: Rows, countOf: (row: Row) => Integer, transform: (row: Row, counter: number) => Transformed): Rows {
    for (const row of input) {
      const count = countOf(row);
      for (let counter = 1; counter <= count; counter++) {
        const result = transform(row, counter);
        if (result) yield result;
      }
    }
  },
);

export const normalizeChildren = routine(
  'normalizeChildren',
  function* (
    input: Rows,
    childrenOf: (parent: Row) => Rows,
    transform: (parent: Row, child: Row, counter: number) => Transformed,
  ): Rows {
    for (const parent of input) {
      let counter = 0;
      for (const child of childrenOf(parent)) {
        const result = transform(parent, child, ++counter);
        if (result) yield result;
      }
    }
  },
);
