/** A patch is a flat file of the rows that an index gains or loses, each followed by a BOOLEAN that says which. */
import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import type { RecordType } from '../../../../language/types/type.js';
import { fieldsKeyer } from '../../../../language/values/compare.js';
import { EclError } from '../../../../language/values/error.js';
import { collectBy } from '../keys.js';

const keyerOf = ({ fields }: RecordType): ReturnType<typeof fieldsKeyer> => fieldsKeyer(fields.map(({ type }) => type));

export function* differences({ input: before, after, record }: Parts<typeof op.differences>): Rows {
  const keyOf = keyerOf(record);
  const unmatched = collectBy(before, keyOf);
  for (const row of after) if (!unmatched.get(keyOf(row))?.pop()) yield [...row, true];
  for (const rows of unmatched.values()) for (const row of rows) yield [...row, false];
}

export function* patched({ input: before, patch, record }: Parts<typeof op.patched>): Rows {
  const keyOf = keyerOf(record);
  const kept = collectBy(before, keyOf);
  for (const change of patch) {
    const row = change.slice(0, -1);
    if (change.at(-1)) yield row;
    else if (!kept.get(keyOf(row))?.pop()) throw new EclError('The patch was made from another index than this one.');
  }
  for (const rows of kept.values()) yield* rows;
}
