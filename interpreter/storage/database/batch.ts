/**
 * Rows as they cross between threads: each column in the little-endian layout of DuckDB's own vectors, so that DuckDB's
 * thread has only to copy it. NULL is all zeros, which is FALSE, 0 or no text.
 *
 * A batch is cloned and not transferred, because once a thread has given away one buffer, V8 checks every access to
 * every typed array in it.
 */
export interface Batch {
  readonly size: number;
  readonly columns: readonly Column[];
}

export type Column = NumberColumn | TextColumn;

/** The bytes that a value of each type takes. */
export const WIDTHS = {
  BOOLEAN: 1,
  UTINYINT: 1,
  USMALLINT: 2,
  INTEGER: 4,
  BIGINT: 8,
  UBIGINT: 8,
  HUGEINT: 16,
  DOUBLE: 8,
  VARCHAR: 16,
} as const;

export type ColumnType = keyof typeof WIDTHS;

export interface NumberColumn {
  readonly type: Exclude<ColumnType, 'VARCHAR'>;
  readonly data: ArrayBuffer;
}

export interface TextColumn {
  readonly type: 'VARCHAR';
  /**
   * A slot of four 32-bit words for each value. The first is its size in bytes. The others hold a text of up to
   * `SHORT_TEXT` bytes, and then zeros. For a longer one, the word at `PLACE` says where in `long` it starts.
   */
  readonly data: ArrayBuffer;
  /** The longer texts, end to end. */
  readonly long: Uint8Array;
}

export const SHORT_TEXT = 12;
export const PLACE = 2;

/** Large enough that a crossing costs little for each row, and small enough that its rows die young. */
export const BATCH_SIZE = 8192;
