import type { Rows } from '../../../ir/operators/meanings.js';
import type { Row } from '../../../language/values/value.js';
import type { ColumnarWriter } from '../../../storage/store/parts.js';
import type { Holding } from '../../results/row-store.js';

export function toArray<T>(items: Iterable<T>): readonly T[] {
  if (Array.isArray(items)) return items as readonly T[];
  const array: T[] = [];
  const iterator = items[Symbol.iterator]();
  if (iterator instanceof BatchedRows)
    for (const batch of iterator.rest()) for (const row of batch) array.push(row as T);
  else for (let next = iterator.next(); !next.done; next = iterator.next()) array.push(next.value);
  return array;
}

/** See `emit/hints.ts`. */
export interface Hints {
  /** The input is certain to be in order of so many of the operator's leading keys. */
  readonly orderedKeys?: number;
  /** Rows may be computed a little before they are wanted, or in vain. */
  readonly mayRunAhead?: boolean;
  /** The keys are just fields, which it does no harm to read twice. */
  readonly hasPlainKeys?: boolean;
}

/** A dataset that may have quicker ways to serve an OUTPUT than to give each row. One that gives nothing has used none up. */
export interface BulkRows extends Rows {
  head?(limit: number): Head | undefined;
  /** Where `head` has answered with so many rows, a way to have them all later that costs nothing now. */
  hold?(count: number): Holding | undefined;
  /** The rows in the THOR layout. */
  flatBlocks?(): Iterable<FlatBlock> | undefined;
  readonly writeColumnar?: ColumnarWriter;
}

/** The first rows of a dataset, and the number of them all. */
export interface Head {
  readonly rows: readonly Row[];
  readonly count: number;
  /** For a grouped dataset, the places in `rows` at which groups start. */
  readonly groupStarts?: number[];
}

export interface FlatBlock {
  readonly bytes: Uint8Array;
  readonly count: number;
}

/** The rows of each batch in turn. It is written out by hand because a generator costs several times more for each row. */
export function rowsOfBatches(batches: Iterator<readonly Row[]>): IterableIterator<Row> {
  return new BatchedRows(batches);
}

/** Enough rows that to pass them on costs little for each, and few enough that they stay in the processor's cache. */
export const BATCH_ROWS = 256;

/** A dataset as arrays of rows, which are much quicker to go through than a stream is. Any may be empty. */
export function batchesOf(input: Rows, mostGathered = BATCH_ROWS): Iterable<readonly Row[]> {
  if (Array.isArray(input)) return [input as readonly Row[]];
  const rows = input[Symbol.iterator]();
  return rows instanceof BatchedRows ? rows.rest() : gathered({ [Symbol.iterator]: () => rows }, mostGathered);
}

/** The reader may want only the first rows. So the batches start small, and a failure waits until it is reached. */
function* gathered(input: Rows, most: number): Generator<readonly Row[]> {
  let batch: Row[] = [];
  let size = 1;
  try {
    for (const row of input) {
      if (batch.push(row) < size) continue;
      yield batch;
      batch = [];
      size = Math.min(2 * size, most);
    }
  } catch (error) {
    yield batch;
    throw error;
  }
  yield batch;
}

class BatchedRows implements IterableIterator<Row> {
  private rows: readonly Row[] = [];
  private index = 0;

  constructor(private readonly batches: Iterator<readonly Row[]>) {}

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Row> {
    const done = this.index >= this.rows.length && !this.refill();
    return { done, value: done ? undefined : this.rows[this.index++] } as IteratorResult<Row>;
  }

  return(): IteratorResult<Row> {
    this.batches.return?.();
    return { done: true, value: undefined };
  }

  /** The batches that have not been read. */
  *rest(): Generator<readonly Row[]> {
    try {
      if (this.index < this.rows.length) yield this.rows.slice(this.index);
      while (this.refill()) yield this.rows;
    } finally {
      this.return();
    }
  }

  private refill(): boolean {
    for (let next = this.batches.next(); !next.done; next = this.batches.next()) {
      this.rows = next.value;
      this.index = 0;
      if (this.rows.length > 0) return true;
    }
    return false;
  }
}
