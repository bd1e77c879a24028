import type { Row } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows } from '../streams.js';

export const filter = routine(
  'filter',
  function* (input: Rows, test: (row: Row) => boolean): Rows {
    for (const row of input) if (test(row)) yield row;
  },
  { keepsRows: true },
);
