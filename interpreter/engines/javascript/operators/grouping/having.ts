import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { Row } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import type { Groups } from '../streams.js';

export const having = routine(
  'having',
  function* (input: Groups, test: (first: Row, rows: readonly Row[]) => boolean): Groups {
    for (const rows of input) if (test(present(rows[0]), rows)) yield rows;
  },
  { keepsRows: true },
);
