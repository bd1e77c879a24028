import { present } from '../../diagnostics/diagnostic.js';
import type { Row } from '../../values/value.js';
import { routine } from '../routine.js';
import type { Groups } from '../rows.js';

export const having = routine(
  'having',
  function* (input: Groups, test: (first: Row, rows: readonly Row[]) => boolean): Groups {
    for (const rows of input) if (test(present(rows[0]), rows)) yield rows;
  },
  { keepsRows: true },
);
