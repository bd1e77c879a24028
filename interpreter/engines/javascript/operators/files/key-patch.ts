/** A patch is a flat file of the rows that an index gains or loses, each followed by a BOOLEAN that says which. */
import { fieldsKeyer } from '../../../../language/values/compare.js';
import type { RecordType } from '../../../../language/types/type.js';
import { EclError } from '../../../../language/values/error.js';
import { collectBy } from '../keys.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows } from '../streams.js';

const keyerOf = ({ fields }: RecordType): ReturnType<typeof fieldsKeyer> => fieldsKeyer(fields.map(({ type }) => type));

export const differences = routine('differences', function* (before: Rows, after: Rows, record: RecordType): Rows {
  const keyOf = keyerOf(record);
  const unmatched = collectBy(before, keyOf);
  for (const row of after) if (!unmatched.get(keyOf(row))?.pop()) yield [...row, true];
  for (const rows of unmatched.values()) for (const row of rows) yield [...row, false];
});

export const patched = routine('patched', function* (before: Rows, patch: Rows, record: RecordType): Rows {
  const keyOf = keyerOf(record);
  const kept = collectBy(before, keyOf);
  for (const change of patch) {
    const row = change.slice(0, -1);
    if (change.at(-1)) yield row;
    else if (!kept.get(keyOf(row))?.pop()) throw new EclError('The patch was made from another index than this one.');
  }
  for (const rows of kept.values()) yield* rows;
});
