/**
 * Rows as they cross between threads: a few typed arrays for each column. They are copied, because once a thread has
 * given away one buffer, V8 checks every access to every typed array in it.
 */
export interface Batch {
  readonly size: number;
  readonly columns: readonly Column[];
}

export type Column = NumberColumn | TextColumn;

/** Booleans, integers and reals. NULL is 0. */
export interface NumberColumn {
  readonly kind: 'numbers';
  readonly values: Float64Array<ArrayBuffer> | Int32Array<ArrayBuffer>;
  /** The integers that a double cannot hold, by position. */
  readonly large: Map<number, bigint>;
}

/** NULL is empty. */
export interface TextColumn {
  readonly kind: 'text';
  /** Every value in UTF-8, one after another. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Where each value starts, and then where the last one ends. */
  readonly offsets: Uint32Array<ArrayBuffer>;
}

/** The types of column that batches can be appended to. */
export type ColumnType = 'BOOLEAN' | 'BIGINT' | 'UBIGINT' | 'HUGEINT' | 'DOUBLE' | 'VARCHAR';

/** Large enough that a crossing costs little for each row, and small enough that its rows die young. */
export const BATCH_SIZE = 8192;

export function numberColumn(size: number, isNarrow = false): NumberColumn {
  return { kind: 'numbers', values: isNarrow ? new Int32Array(size) : new Float64Array(size), large: new Map() };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** For a few bytes this is quicker than `set`. The last word may overlap the one before. */
export function copyBytes(source: DataView, from: number, target: DataView, to: number, length: number): void {
  if (length < 4) {
    for (let at = 0; at < length; at++) target.setUint8(to + at, source.getUint8(from + at));
    return;
  }
  for (let at = 0; at < length - 4; at += 4) target.setInt32(to + at, source.getInt32(from + at, true), true);
  target.setInt32(to + length - 4, source.getInt32(from + length - 4, true), true);
}
