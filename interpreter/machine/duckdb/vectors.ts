/** DuckDB's vectors, copied whole to and from columns, since a call into the library for each value costs more than the query. */
import duckdb, { type DataChunk, type Vector } from '@duckdb/node-bindings';
import {
  PLACE,
  SHORT_TEXT,
  WIDTHS,
  type Batch,
  type Column,
  type ColumnType,
  type TextColumn,
} from '../../storage/database/batch.js';

const WORD = 2 ** 32;

/** `types` are the names of the columns' types. */
export function batchOf(chunks: readonly DataChunk[], types: readonly string[]): Batch {
  const counts = chunks.map((chunk) => duckdb.data_chunk_get_size(chunk));
  const size = counts.reduce((total, count) => total + count, 0);
  const columns = types.map((name, index): Column => {
    if (!(name in WIDTHS)) throw new Error(`A column of type ${name} must be cast to one that a batch can hold.`);
    const type = name as ColumnType;
    const bytes = new Uint8Array(size * WIDTHS[type]);
    let start = 0;
    for (const [position, chunk] of chunks.entries()) {
      const end = start + (counts[position] ?? 0) * WIDTHS[type];
      readVector(duckdb.data_chunk_get_vector(chunk, index), bytes.subarray(start, end), WIDTHS[type]);
      start = end;
    }
    return type === 'VARCHAR' ? withLongTexts(bytes.buffer) : { type, data: bytes.buffer };
  });
  return { size, columns };
}

function readVector(vector: Vector, target: Uint8Array, width: number): void {
  const count = target.length / width;
  target.set(duckdb.vector_get_data(vector, target.length));
  const validity = duckdb.vector_get_validity(vector, Math.ceil(count / 64) * 8) as Uint8Array | null;
  for (let row = 0; validity && row < count; row++)
    if (((validity[row >> 3] ?? 0) & (1 << (row & 7))) === 0) target.fill(0, row * width, (row + 1) * width);
}

/** In a vector, the slot of a long text has a pointer at `PLACE`. */
function withLongTexts(data: ArrayBuffer): TextColumn {
  const slots = new Uint32Array(data);
  let longSize = 0;
  for (let slot = 0; slot < slots.length; slot += 4) if ((slots[slot] ?? 0) > SHORT_TEXT) longSize += slots[slot] ?? 0;
  const long = new Uint8Array(longSize);
  const address = (slot: number): number => (slots[slot + PLACE + 1] ?? 0) * WORD + (slots[slot + PLACE] ?? 0);
  // Texts that lie end to end are fetched in one call.
  let [first, start, end] = [0, 0, 0];
  const fetch = (): void => {
    if (end === start) return;
    long.set(duckdb.get_data_from_pointer(data, 4 * (first + PLACE), end - start), start);
    slots[first + PLACE] = start;
  };
  for (let slot = 0, next = -1; slot < slots.length; slot += 4) {
    const size = slots[slot] ?? 0;
    if (size <= SHORT_TEXT) continue;
    const follows = address(slot) === next;
    next = address(slot) + size;
    if (follows) slots[slot + PLACE] = end;
    else {
      fetch();
      first = slot;
      start = end;
    }
    end += size;
  }
  fetch();
  return { type: 'VARCHAR', data, long };
}

/** Fills `chunk` with `count` rows of a batch, from `start`. */
export function fillChunk(chunk: DataChunk, { columns }: Batch, start: number, count: number): void {
  duckdb.data_chunk_reset(chunk);
  duckdb.data_chunk_set_size(chunk, count);
  for (const [index, column] of columns.entries())
    fillVector(duckdb.data_chunk_get_vector(chunk, index), column, start, count);
}

export function fillVector(vector: Vector, column: Column, start: number, count: number): void {
  const width = WIDTHS[column.type];
  duckdb.copy_data_to_vector(vector, 0, column.data, start * width, count * width);
  if (column.type !== 'VARCHAR' || column.long.length === 0) return;
  const slots = new Uint32Array(column.data, start * width, 4 * count);
  for (let row = 0; row < count; row++) {
    const [size, place] = [slots[4 * row] ?? 0, slots[4 * row + PLACE] ?? 0];
    if (size > SHORT_TEXT)
      duckdb.vector_assign_string_element_len(vector, row, column.long.subarray(place, place + size));
  }
}
