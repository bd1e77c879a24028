import { present } from '../../../../language/diagnostics/diagnostic.js';
import { ALL, type Integer, type Row } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import { toArray, type Rows, type Transformed } from '../streams.js';

export interface Quantile {
  readonly parts: Integer;
  /** Whether to give the first and the last row, as quantiles 0 and `parts`. */
  readonly first: boolean;
  readonly last: boolean;
  /** Whether a row that is at several boundaries is given once. */
  readonly dedup: boolean;
  /** The inner boundaries that are wanted. */
  readonly range?: readonly Integer[] | undefined;
  /** Stands in when there are no rows. */
  readonly cleared: Row;
  readonly transform: (row: Row, counter: number) => Transformed;
}

/** The rows at the boundaries that split a sorted input into equal parts. */
export const quantile = routine('quantile', function* (input: Rows, options: Quantile): Rows {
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
});
