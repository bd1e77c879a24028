import type { Rows } from '../../../ir/operators/meanings.js';
import type { Row } from '../../../language/values/value.js';
import type { ColumnarWriter } from '../../../storage/store/parts.js';
import type { Holding } from '../../results/row-store.js';

export function toArray<T>(items: Iterable<T>): readonly T[] {
  return Array.isArray(items) ? (items as readonly T[]) : Array.from(items);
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

  private refill(): boolean {
    for (let next = this.batches.next(); !next.done; next = this.batches.next()) {
      [this.rows, this.index] = [next.value, 0];
      if (this.rows.length > 0) return true;
    }
    return false;
  }
}
