/**
 * ECL's values as DuckDB's columns. Text of every kind is VARCHAR, in which a STRING has one character, 0 to 255, for
 * each byte. A DECIMAL is the integer that it is at its type's scale. NULL is read as zero, FALSE or no text.
 */
import { present } from '../../language/diagnostics/diagnostic.js';
import { isText, type ScalarType } from '../../language/types/type.js';
import { Decimal } from '../../language/values/decimal.js';
import { toInteger } from '../../language/values/integer.js';
import type { Integer, Row, Scalar } from '../../language/values/value.js';
import { WIDTHS, type Batch, type Column, type ColumnType, type NumberColumn } from './batch.js';
import { textColumn, textsOf } from './texts.js';

const WORD = 2 ** 32;
/** The high word of a safe integer lies strictly within this of zero. */
const SAFE_HIGH = 2 ** 21 - 1;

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
    column.type === 'VARCHAR' ? textsOf(column) : numbersOf(column, present(types[index])),
  );
}

function numbersOf(column: NumberColumn, type: ScalarType): ArrayLike<Scalar> {
  if (column.type === 'DOUBLE') return new Float64Array(column.data);
  if (column.type === 'BOOLEAN') return Array.from(new Uint8Array(column.data), Boolean);
  const integers = integersOf(column);
  return type.kind === 'decimal' ? Array.from(integers, (units) => new Decimal(BigInt(units), type.scale)) : integers;
}

/** Wide integers are read as 32-bit words, which makes no bigint for a small one. */
function integersOf({ type, data }: NumberColumn): ArrayLike<Integer> {
  if (WIDTHS[type] < 4) return type === 'UTINYINT' ? new Uint8Array(data) : new Uint16Array(data);
  const words = new Int32Array(data);
  if (type === 'INTEGER') return words;
  const [width, signed] = [WIDTHS[type] / 4, type !== 'UBIGINT'];
  const values = new Float64Array(words.length / width);
  const large = new Map<number, Integer>();
  let areSmall = true;
  for (let row = 0, at = 0; row < values.length; row++, at += width) {
    const low = words[at] ?? 0;
    const high = words[at + 1] ?? 0;
    const isExtended = width === 2 || (words[at + 2] === high >> 31 && words[at + 3] === high >> 31);
    areSmall &&= high === low >> 31;
    if (isExtended && high <= SAFE_HIGH && high >= (signed ? -SAFE_HIGH : 0)) values[row] = high * WORD + (low >>> 0);
    else {
      const bits = words.subarray(at, at + width).reduceRight((all, word) => (all << 32n) | BigInt(word >>> 0), 0n);
      large.set(row, toInteger(signed ? BigInt.asIntN(32 * width, bits) : bits));
    }
  }
  if (large.size > 0) return Array.from(values, (value, row) => large.get(row) ?? value);
  // What is read from 32-bit integers needs no box in a row, as a double does.
  return areSmall ? new Int32Array(values) : values;
}

/** For a table whose column has the `columnType` of `scalar`. */
export function columnOf(values: readonly Scalar[], scalar: ScalarType): Column {
  const type = columnType(scalar);
  if (type === 'VARCHAR') return textColumn(values as readonly string[]);
  if (type === 'BOOLEAN') return { type, data: new Uint8Array(values as readonly number[]).buffer };
  if (type === 'DOUBLE') return { type, data: new Float64Array(values as readonly number[]).buffer };
  const width = WIDTHS[type] / 4;
  const words = new Int32Array(values.length * width);
  for (let row = 0, at = 0; row < values.length; row++, at += width) {
    const given = values[row] as Integer | Decimal;
    const value =
      given instanceof Decimal ? toInteger(given.unitsAt(scalar.kind === 'decimal' ? scalar.scale : 0)) : given;
    if (typeof value === 'bigint') {
      for (let word = 0; word < width; word++) words[at + word] = Number(BigInt.asIntN(32, value >> BigInt(32 * word)));
      continue;
    }
    words[at] = value;
    words[at + 1] = Math.floor(value / WORD);
    if (width === 4 && value < 0) words.fill(-1, at + 2, at + 4);
  }
  return { type, data: words.buffer };
}
