import type { Row } from '../../values/value.js';
import { routine } from '../routine.js';
import type { Rows } from '../rows.js';

export const filter = routine(
  'filter',
  function* (input: Rows, test: (row: Row) => boolean): Rows {
    for (const row of input) if (test(row)) yield row;
  },
  { keepsRows: true },
);
