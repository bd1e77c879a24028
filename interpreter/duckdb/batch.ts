/** Rows as they cross between threads: a few typed arrays for each column, which are moved and not copied. */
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

export function buffersOf({ columns }: Batch): ArrayBuffer[] {
  return columns.flatMap((column) =>
    column.kind === 'numbers' ? [column.values.buffer] : [column.bytes.buffer, column.offsets.buffer],
  );
}

export function numberColumn(size: number, isNarrow = false): NumberColumn {
  return { kind: 'numbers', values: isNarrow ? new Int32Array(size) : new Float64Array(size), large: new Map() };
}
