/** Rows that JavaScript made, as batches for a table. */
import type { Rows } from '../../../ir/operators/meanings.js';
import { isUnicode, type RecordType, type ScalarType } from '../../../language/types/type.js';
import { Decimal, powerOfTen } from '../../../language/values/decimal.js';
import { trimRight } from '../../../language/values/text.js';
import type { Row, Scalar } from '../../../language/values/value.js';
import { BATCH_SIZE, type Batch } from '../../../storage/database/batch.js';
import { columnOf } from '../../../storage/database/rows.js';
import { paddedWidth } from '../sql/tables.js';
import { refuse, scalarsOf } from '../sql/term.js';

export function* batchesOf(rows: Rows, record: RecordType): Iterable<Batch> {
  const types = scalarsOf(record);
  const isNested = record.fields.some(({ type }) => type.kind === 'record');
  const batchOf = (held: readonly Row[]): Batch => ({
    size: held.length,
    columns: types.map((type, index) =>
      columnOf(
        storable(
          held.map((row) => row[index] as Scalar),
          type,
        ),
        type,
      ),
    ),
  });
  let held: Row[] = [];
  for (const row of rows) {
    if (held.push(isNested ? ((row as unknown[]).flat(Infinity) as Row) : row) < BATCH_SIZE) continue;
    yield batchOf(held);
    held = [];
  }
  if (held.length > 0) yield batchOf(held);
}

function storable(values: Scalar[], type: ScalarType): Scalar[] {
  requireStorable(values, type);
  return paddedWidth(type) === undefined ? values : values.map((value) => trimRight(value as string));
}

export function requireStorable(values: readonly Scalar[], type: ScalarType): void {
  if (isUnicode(type) && values.some((value) => /\p{Surrogate}/u.test(value as string)))
    refuse('text that is not well-formed Unicode');
  if (type.kind !== 'decimal') return;
  const limit = powerOfTen(type.digits ?? 0);
  const fits = (value: Decimal): boolean => {
    const units = value === Decimal.INVALID || value.scale > type.scale ? limit : value.unitsAt(type.scale);
    return units < limit && units > -limit;
  };
  if (!(values as readonly Decimal[]).every(fits)) refuse('a decimal that its type cannot hold');
}
