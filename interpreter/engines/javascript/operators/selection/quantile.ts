import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { ALL } from '../../../../language/values/value.js';
import { toArray } from '../streams.js';

export function* quantile({ input, options }: Parts<typeof op.quantile>): Rows {
  const { first, last, dedup, range = ALL, cleared, transform } = options;
  const given = toArray(input);
  const rows = given.length > 0 ? given : [cleared];
  const parts = Math.max(Number(options.parts), 1);
  const rounding = Math.floor((parts - 1) / 2);
  const wanted = new Set(range);
  let previous = -1;
  for (let boundary = first ? 0 : 1; boundary <= (last ? parts : parts - 1); boundary++) {
    if (boundary > 0 && boundary < parts && range !== ALL && !wanted.has(boundary)) continue;
    const nearest = Math.floor((boundary * rows.length + rounding) / parts);
    const position = Math.min(nearest, rows.length - 1);
    if (dedup && position === previous) {
      // There may be far more parts than rows, so go straight to the last boundary that falls on this row.
      boundary = Math.max(boundary, Math.ceil(((nearest + 1) * parts - rounding) / rows.length) - 1);
      continue;
    }
    previous = position;
    const result = transform(present(rows[position]), boundary);
    if (result) yield result;
  }
}
