/**
 * DuckDB's vectors, read and written as raw little-endian bytes, since a call into the library for each value costs
 * more than the query. Integers of 64 bits and more are handled as 32-bit words, which makes no bigint for a small one.
 */
import duckdb, { type DataChunk, type Vector } from '@duckdb/node-bindings';
import {
  copyBytes,
  numberColumn,
  viewOf,
  type Batch,
  type Column,
  type ColumnType,
  type NumberColumn,
  type TextColumn,
} from './batch.js';

const WORD = 2 ** 32;
/** The high word of a safe integer lies strictly within this of zero. */
const SAFE_HIGH = 2 ** 21 - 1;
/** A string is 16 bytes: its length, then either all its text, or 4 bytes of it and a pointer. */
const STRING_SIZE = 16;
const INLINE_LENGTH = 12;

type Plain = new (buffer: ArrayBufferLike, offset: number, length: number) => ArrayLike<number>;

const PLAIN_ARRAYS: Readonly<Record<string, readonly [Plain, size: number]>> = {
  BOOLEAN: [Uint8Array, 1],
  TINYINT: [Int8Array, 1],
  UTINYINT: [Uint8Array, 1],
  SMALLINT: [Int16Array, 2],
  USMALLINT: [Uint16Array, 2],
  INTEGER: [Int32Array, 4],
  UINTEGER: [Uint32Array, 4],
  FLOAT: [Float32Array, 4],
  DOUBLE: [Float64Array, 8],
};

const WORDS: Readonly<Record<string, number>> = { BIGINT: 2, UBIGINT: 2, HUGEINT: 4 };

/** `types` are the names of the columns' types. */
export function batchOf(chunks: readonly DataChunk[], types: readonly string[]): Batch {
  const sizes = chunks.map((chunk) => duckdb.data_chunk_get_size(chunk));
  const size = sizes.reduce((total, each) => total + each, 0);
  const columns = types.map((type, index): Column => {
    const column = type === 'VARCHAR' ? new TextBuilder(size) : numberColumn(size, type === 'INTEGER');
    let start = 0;
    for (const [position, chunk] of chunks.entries()) {
      const [vector, count] = [duckdb.data_chunk_get_vector(chunk, index), sizes[position] ?? 0];
      const validity = duckdb.vector_get_validity(vector, Math.ceil(count / 64) * 8) as Uint8Array | null;
      if (column instanceof TextBuilder) column.add(vector, validity, count);
      else readNumbers(vector, validity, type, column, start, count);
      start += count;
    }
    return column instanceof TextBuilder ? column.finish() : column;
  });
  return { size, columns };
}

function isNull(validity: Uint8Array, row: number): boolean {
  return ((validity[row >> 3] ?? 0) & (1 << (row & 7))) === 0;
}

function readNumbers(
  vector: Vector,
  validity: Uint8Array | null,
  type: string,
  column: NumberColumn,
  start: number,
  count: number,
): void {
  const [plain, width] = [PLAIN_ARRAYS[type], WORDS[type]];
  if (plain) {
    const { buffer, byteOffset } = duckdb.vector_get_data(vector, count * plain[1]);
    column.values.set(new plain[0](buffer, byteOffset, count), start);
  } else if (width) {
    const { buffer, byteOffset } = duckdb.vector_get_data(vector, count * width * 4);
    readIntegers(new Int32Array(buffer, byteOffset, count * width), width, type !== 'UBIGINT', column, start);
  } else throw new Error(`A column of type ${type} must be cast to a number or to VARCHAR.`);
  for (let row = 0; validity && row < count; row++) {
    if (!isNull(validity, row)) continue;
    column.values[start + row] = 0;
    column.large.delete(start + row);
  }
}

function readIntegers(words: Int32Array, width: number, signed: boolean, column: NumberColumn, start: number): void {
  const { values, large } = column;
  const lowest = signed ? -SAFE_HIGH : 0;
  for (let at = 0, row = start; at < words.length; at += width, row++) {
    const high = words[at + 1] ?? 0;
    const isExtended = width === 2 || (words[at + 2] === high >> 31 && words[at + 3] === high >> 31);
    if (high >= lowest && high <= SAFE_HIGH && isExtended) {
      values[row] = high * WORD + ((words[at] ?? 0) >>> 0);
      continue;
    }
    const bits = words.subarray(at, at + width).reduceRight((all, word) => (all << 32n) | BigInt(word >>> 0), 0n);
    const value = signed ? BigInt.asIntN(32 * width, bits) : bits;
    values[row] = Number(value);
    if (!Number.isSafeInteger(values[row])) large.set(row, value);
  }
}

class TextBuilder {
  private bytes = new Uint8Array(0);
  private readonly offsets: Uint32Array<ArrayBuffer>;
  private rows = 0;

  constructor(size: number) {
    this.offsets = new Uint32Array(size + 1);
  }

  add(vector: Vector, validity: Uint8Array | null, count: number): void {
    const data = duckdb.vector_get_data(vector, count * STRING_SIZE);
    const words = new Uint32Array(data.buffer, data.byteOffset, count * 4);
    const offsets = this.offsets.subarray(this.rows, this.rows + count + 1);
    for (let row = 0, end = offsets[0] ?? 0; row < count; row++) {
      offsets[row + 1] = end += validity && isNull(validity, row) ? 0 : (words[4 * row] ?? 0);
    }
    const bytes = this.reserve(offsets[count] ?? 0);
    const [source, target] = [viewOf(data), viewOf(bytes)];
    const address = (row: number): number => (words[4 * row + 3] ?? 0) * WORD + (words[4 * row + 2] ?? 0);
    const lengthOf = (row: number): number => (offsets[row + 1] ?? 0) - (offsets[row] ?? 0);
    for (let row = 0; row < count; row++) {
      const first = row;
      const start = offsets[row] ?? 0;
      const length = lengthOf(row);
      if (length <= INLINE_LENGTH) {
        copyBytes(source, STRING_SIZE * row + 4, target, start, length);
        continue;
      }
      // Long strings usually lie end to end, and one call then fetches them all.
      while (row + 1 < count && lengthOf(row + 1) > INLINE_LENGTH && address(row + 1) === address(row) + lengthOf(row))
        row++;
      const pointerAt = data.byteOffset + STRING_SIZE * first + 8;
      const size = (offsets[row + 1] ?? 0) - start;
      bytes.set(duckdb.get_data_from_pointer(data.buffer as ArrayBuffer, pointerAt, size), start);
    }
    this.rows += count;
  }

  finish(): TextColumn {
    return { kind: 'text', bytes: this.bytes.slice(0, this.offsets[this.rows]), offsets: this.offsets };
  }

  private reserve(size: number): Uint8Array {
    if (size > this.bytes.length) {
      const larger = new Uint8Array(Math.max(size * (this.rows === 0 ? 4 : 2), 64));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    return this.bytes;
  }
}

/** Fills `chunk` with `count` rows of a batch, from `start`. */
export function fillChunk(
  chunk: DataChunk,
  { columns }: Batch,
  types: readonly ColumnType[],
  start: number,
  count: number,
): void {
  duckdb.data_chunk_reset(chunk);
  duckdb.data_chunk_set_size(chunk, count);
  for (const [index, column] of columns.entries()) {
    const vector = duckdb.data_chunk_get_vector(chunk, index);
    if (column.kind === 'text') writeText(vector, column, start, count);
    else copyTo(vector, numberData(column, types[index] ?? 'DOUBLE', start, count));
  }
}

function copyTo(vector: Vector, data: ArrayBufferView<ArrayBuffer>): void {
  duckdb.copy_data_to_vector(vector, 0, data.buffer, data.byteOffset, data.byteLength);
}

function numberData(
  column: NumberColumn,
  type: ColumnType,
  start: number,
  count: number,
): ArrayBufferView<ArrayBuffer> {
  const values = column.values.subarray(start, start + count);
  const width = WORDS[type];
  if (!width) return type === 'BOOLEAN' ? new Uint8Array(values) : new Float64Array(values);
  const words = new Int32Array(count * width);
  for (let row = 0, at = 0; row < count; row++, at += width) {
    const value = values[row] ?? 0;
    words[at] = value;
    words[at + 1] = Math.floor(value / WORD);
    if (width === 4 && value < 0) words.fill(-1, at + 2, at + 4);
  }
  for (const [row, value] of column.large) {
    if (row < start || row >= start + count) continue;
    for (let word = 0; word < width; word++)
      words[(row - start) * width + word] = Number(BigInt.asIntN(32, value >> BigInt(32 * word)));
  }
  return words;
}

function writeText(vector: Vector, { bytes, offsets }: TextColumn, start: number, count: number): void {
  const data = new Uint8Array(count * STRING_SIZE);
  const [source, target] = [viewOf(bytes), viewOf(data)];
  const long: number[] = [];
  for (let row = 0; row < count; row++) {
    const from = offsets[start + row] ?? 0;
    const length = (offsets[start + row + 1] ?? 0) - from;
    if (length > INLINE_LENGTH) {
      long.push(row);
      continue;
    }
    data[STRING_SIZE * row] = length;
    copyBytes(source, from, target, STRING_SIZE * row + 4, length);
  }
  copyTo(vector, data);
  for (const row of long)
    duckdb.vector_assign_string_element_len(
      vector,
      row,
      bytes.subarray(offsets[start + row], offsets[start + row + 1]),
    );
}
