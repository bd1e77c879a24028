import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Groups } from '../../../../ir/operators/meanings.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';

export function* having({ input, test }: Parts<typeof op.having>): Groups {
  for (const rows of input) if (test(present(rows[0]), rows)) yield rows;
}
