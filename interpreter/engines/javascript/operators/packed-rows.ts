/**
 * Keeps many rows in little memory, for a dataset that several operators each read from start to end. A row of fifteen
 * numbers takes 170 bytes as an array, which the collector copies twice and then marks again and again. In columns it
 * often takes a tenth of that, and it is quicker to make the row anew for each reader.
 */
import type { Key, Rows } from '../../../ir/operators/meanings.js';
import type { RecordType } from '../../../language/types/type.js';
import type { Row, Scalar } from '../../../language/values/value.js';
import { rowBuilder, type RowBuilder } from '../emit/row-builder.js';
import { keyReader, type Encoder } from './key-reader.js';
import { keysOfFields } from './keys.js';
import { batchesOf, rowsOfBatches } from './streams.js';

/** So many rows are kept as they are. */
export const MOST_LOOSE_ROWS = 16_384;

/** It is no power of two, or the cells of one row would all compete for the same place in the cache. */
const CHUNK_ROWS = 2000;

type Numbers = Uint8Array | Uint16Array | Int32Array | Float64Array;

type Column =
  | { readonly kind: 'constant'; readonly value: Scalar }
  | { readonly kind: 'numbers' | 'booleans'; readonly values: Numbers }
  | { readonly kind: 'values'; readonly values: readonly Scalar[] };

/** Reads all the rows, and gives a dataset that can be read any number of times. Its fields must be scalars. */
export function packRows(input: Rows, record: RecordType): Rows {
  if (Array.isArray(input)) return input as Rows;
  const chunks: (readonly Column[])[] = [];
  let start: Row[] | undefined;
  let rows: Row[] = [];
  for (const batch of batchesOf(input)) {
    for (const row of batch) {
      if (rows.push(row) < (start ? CHUNK_ROWS : MOST_LOOSE_ROWS)) continue;
      if (start) chunks.push(packChunk(rows, codecOf(record)));
      start ??= rows;
      rows = [];
    }
  }
  if (!start) return rows;
  const [first, last] = [start, rows];
  function* batches(): Generator<readonly Row[]> {
    yield first;
    const { build } = codecOf(record);
    const spaces = record.fields.map(() => new Array<Scalar>(CHUNK_ROWS).fill(false));
    for (const chunk of chunks)
      yield build(
        chunk.map((column, index) => unpack(column, spaces[index] as Scalar[])),
        CHUNK_ROWS,
      );
    yield last;
  }
  return { [Symbol.iterator]: () => rowsOfBatches(batches()) };
}

interface Codec {
  readonly fields: readonly Key[];
  readonly build: RowBuilder;
}

/** The functions for a layout grow quicker with use, and a LOOP packs the same layouts in every round. */
const codecs = new WeakMap<RecordType, Codec>();

function codecOf(record: RecordType): Codec {
  let codec = codecs.get(record);
  if (!codec) codecs.set(record, (codec = { fields: keysOfFields(record), build: rowBuilder(record) }));
  return codec;
}

let cells = new Float64Array(0);

function packChunk(rows: readonly Row[], { fields }: Codec): Column[] {
  if (cells.length < fields.length * CHUNK_ROWS) cells = new Float64Array(fields.length * CHUNK_ROWS);
  const reader = keyReader(fields);
  const areNumbers = fields.map(() => true);
  const encode: Encoder = (_, index) => Number((areNumbers[index] = false));
  for (let at = 0; at < CHUNK_ROWS; at++) reader.read(rows[at] as Row, cells, at, CHUNK_ROWS, encode);
  return fields.map(({ value, type }, index): Column => {
    if (!areNumbers[index]) return { kind: 'values', values: rows.map(value) as Scalar[] };
    const values = narrowest(cells.subarray(index * CHUNK_ROWS, (index + 1) * CHUNK_ROWS));
    if (!values) return { kind: 'constant', value: value(rows[0] as Row) as Scalar };
    return { kind: type.kind === 'boolean' ? 'booleans' : 'numbers', values };
  });
}

/** A copy of some numbers in the fewest bytes, unless they are all one. */
function narrowest(numbers: Float64Array): Numbers | undefined {
  const first = numbers[0] as number;
  let some = 0;
  let all = -1;
  for (let at = 0; at < CHUNK_ROWS; at++) {
    const number = numbers[at] as number;
    const whole = number | 0;
    // A negative zero has no place among integers.
    if (!Object.is(whole, number)) return numbers.every((each) => Object.is(each, first)) ? undefined : numbers.slice();
    some |= whole;
    all &= whole;
  }
  if (some === all) return undefined;
  if (some >>> 16 !== 0) return new Int32Array(numbers);
  return some >>> 8 === 0 ? new Uint8Array(numbers) : new Uint16Array(numbers);
}

const widened = new Float64Array(CHUNK_ROWS);

/** The values of a column, which may be put into `space`. The row builder is quick if it meets only plain arrays. */
function unpack(column: Column, space: Scalar[]): readonly Scalar[] {
  if (column.kind === 'values') return column.values;
  if (column.kind === 'constant') return space.fill(column.value);
  widened.set(column.values);
  if (column.kind === 'booleans') for (let at = 0; at < CHUNK_ROWS; at++) space[at] = widened[at] === 1;
  else for (let at = 0; at < CHUNK_ROWS; at++) space[at] = widened[at] as number;
  return space;
}
