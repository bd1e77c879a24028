/**
 * ECL's values as DuckDB's columns. Text of every kind is VARCHAR, in which a STRING has one character, 0 to 255, for
 * each byte. A DECIMAL is the integer that it is at its type's scale. NULL is read as zero, FALSE or no text.
 */
import { isAscii } from 'node:buffer';
import { present } from '../diagnostics/diagnostic.js';
import { isText, type ScalarType } from '../types/type.js';
import { Decimal } from '../values/decimal.js';
import { toInteger } from '../values/integer.js';
import type { Row, Scalar } from '../values/value.js';
import { numberColumn, type Batch, type Column, type ColumnType, type NumberColumn, type TextColumn } from './batch.js';

export function columnType(type: ScalarType): ColumnType {
  if (isText(type)) return 'VARCHAR';
  if (type.kind === 'integer') return type.bits === 64 && !type.signed ? 'UBIGINT' : 'BIGINT';
  return ({ boolean: 'BOOLEAN', real: 'DOUBLE', decimal: 'HUGEINT' } as const)[type.kind];
}

/** The rows of a query whose columns hold values of these types. */
export function* readRows(batches: Iterable<Batch>, types: readonly ScalarType[]): Iterable<Row> {
  for (const batch of batches) {
    const columns = valuesOf(batch, types);
    for (let index = 0; index < batch.size; index++) yield columns.map((values) => values[index] as Scalar);
  }
}

/** The values of each column. */
export function valuesOf({ columns }: Batch, types: readonly ScalarType[]): ArrayLike<Scalar>[] {
  return columns.map((column, index) =>
    column.kind === 'text' ? textsOf(column) : numbersOf(column, present(types[index])),
  );
}

export function textsOf({ bytes, offsets }: TextColumn): string[] {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const whole = isAscii(buffer) ? buffer.toString('latin1') : undefined;
  const texts = new Array<string>(offsets.length - 1);
  for (let row = 0; row < texts.length; row++) {
    const start = offsets[row];
    const end = offsets[row + 1];
    texts[row] = whole === undefined ? buffer.toString('utf8', start, end) : whole.slice(start, end);
  }
  return texts;
}

function numbersOf({ values, large }: NumberColumn, type: ScalarType): ArrayLike<Scalar> {
  if (type.kind === 'real' || (type.kind === 'integer' && values instanceof Int32Array)) return values;
  if (type.kind === 'boolean') return Array.from(values, Boolean);
  if (type.kind === 'decimal')
    return Array.from(values, (units, row) => new Decimal(large.get(row) ?? BigInt(units), type.scale));
  if (large.size > 0) return Array.from(values, (value, row) => large.get(row) ?? value);
  // What is read from 32-bit integers needs no box in a row, as a double does.
  const small = new Int32Array(values);
  for (let row = 0; row < values.length; row++) if (small[row] !== values[row]) return values;
  return small;
}

/** A batch to append to a table that has the `columnType` of each type. */
export function batchOfRows(rows: readonly Row[], types: readonly ScalarType[]): Batch {
  const column = (type: ScalarType, index: number): Column =>
    columnOf(
      rows.map((row) => row[index] as Scalar),
      type,
    );
  return { size: rows.length, columns: types.map(column) };
}

export function columnOf(values: readonly Scalar[], type: ScalarType): Column {
  if (isText(type)) return textColumn(values as readonly string[]);
  const column = numberColumn(values.length);
  for (let row = 0; row < values.length; row++) {
    const given = values[row];
    const value = given instanceof Decimal ? toInteger(given.unitsAt(type.kind === 'decimal' ? type.scale : 0)) : given;
    column.values[row] = Number(value);
    if (typeof value === 'bigint') column.large.set(row, value);
  }
  return column;
}

export function textColumn(texts: readonly string[]): TextColumn {
  const whole = texts.join('');
  const bytes = new TextEncoder().encode(whole);
  const offsets = new Uint32Array(texts.length + 1);
  for (let row = 0, end = 0; row < texts.length; row++) {
    const text = texts[row] ?? '';
    offsets[row + 1] = end += bytes.length === whole.length ? text.length : Buffer.byteLength(text);
  }
  return { kind: 'text', bytes, offsets };
}
