import type { Integer, Row } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows } from '../streams.js';

/** The rows at positions `first` to `last`, counted from 1. No row after them is computed. */
function* between(input: Rows, first: Integer, last: Integer): Rows {
  if (last < first || last < 1) return;
  let position = 0;
  for (const row of input) {
    if (++position >= first) yield row;
    if (position >= last) return;
  }
}

export const rowRange = routine(
  'rowRange',
  (input: Rows, first: Integer, last: Integer | undefined) => between(input, first, last ?? Infinity),
  {
    keepsRows: true,
  },
);

export const choosen = routine(
  'choosen',
  (input: Rows, count: Integer, start: Integer) => {
    const first = Math.max(Number(start), 1);
    return between(input, first, count < 0 ? Infinity : first + Number(count) - 1);
  },
  { keepsRows: true },
);

export const nthRow = routine('nthRow', (input: Rows, position: Integer, outOfRange: Row): Row => {
  if (Array.isArray(input)) return (input as readonly Row[])[Number(position) - 1] ?? outOfRange;
  const [row] = between(input, position, position);
  return row ?? outOfRange;
});
