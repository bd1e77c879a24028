import type { Integer } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows } from '../streams.js';

export const sample = routine(
  'sample',
  function* (input: Rows, interval: Integer, first: Integer): Rows {
    let next = Math.max(Number(first), 1);
    let position = 0;
    for (const row of input) {
      if (++position !== next) continue;
      next += Number(interval);
      yield row;
    }
  },
  { keepsRows: true },
);
