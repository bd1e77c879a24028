import type { RecordType } from '../../../../language/types/type.js';
import { keyer } from '../../../../language/values/compare.js';
import { routine } from '../../../../ir/routine.js';
import type { Groups, Rows } from '../streams.js';

export const append = routine('append', function* (parts: readonly (Rows | Groups)[]): Iterable<unknown> {
  for (const part of parts) yield* part;
});

/** The rows of `input` that equal no row of `excluded`. */
export const subtract = routine(
  'subtract',
  function* (input: Rows, excluded: Rows, record: RecordType): Rows {
    const keyOf = keyer(record);
    const keys = new Set(Array.from(excluded, (row) => keyOf(row)));
    for (const row of input) if (!keys.has(keyOf(row))) yield row;
  },
  { keepsRows: true },
);
