import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import type { Integer, Row } from '../../../../language/values/value.js';

/** The rows at positions `first` to `last`, counted from 1. No row after them is computed. */
function* between(input: Rows, first: Integer, last: Integer): Rows {
  if (last < first || last < 1) return;
  let position = 0;
  for (const row of input) {
    if (++position >= first) yield row;
    if (position >= last) return;
  }
}

export function rowRange({ input, first, last }: Parts<typeof op.rowRange>): Rows {
  return between(input, first, Number(last ?? Infinity) + Math.max(1 - Number(first), 0));
}

export function choosen({ input, count, start }: Parts<typeof op.choosen>): Rows {
  const first = Math.max(Number(start), 1);
  return between(input, first, first + Number(count) - 1);
}

export function nthRow({ input, position, outOfRange }: Parts<typeof op.nthRow>): Row {
  if (Array.isArray(input)) return (input as readonly Row[])[Number(position) - 1] ?? outOfRange;
  const [row] = between(input, position, position);
  return row ?? outOfRange;
}

export function onlyRow({ input: [row] }: Parts<typeof op.onlyRow>): Row | undefined {
  return row;
}
