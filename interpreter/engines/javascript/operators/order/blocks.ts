import type { Key, Rows } from '../../../../ir/operators/meanings.js';
import type { Row } from '../../../../language/values/value.js';
import { sameKeys } from '../keys.js';
import { batchesOf, rowsOfBatches } from '../streams.js';

/** Enough rows that to start an operator costs little for each, and few enough that they die young. */
const BLOCK_ROWS = 2048;

/**
 * Applies an operator that would hold all its input, such as SORT, to one block of it at a time. The input is in order
 * of `keys`, and a block ends only where those change, or anywhere if there are none.
 * The operator is given the rows of a block as a stream.
 */
export function byBlocks(
  input: Rows,
  keys: readonly Key[] | undefined,
  operator: (block: Rows) => readonly Row[],
): Rows {
  if (Array.isArray(input) && input.length <= BLOCK_ROWS) return operator(input);
  return rowsOfBatches(
    results(new Blocks(batchesOf(input)[Symbol.iterator](), keys ? sameKeys(keys) : () => false), operator),
  );
}

function* results(blocks: Blocks, operator: (block: Rows) => readonly Row[]): Generator<readonly Row[]> {
  let hasFailed = false;
  try {
    while (!blocks.isAtEnd) yield operator(rowsOfBatches(blocks.next()));
  } catch (error) {
    hasFailed = true;
    blocks.source.return?.();
    throw error;
  } finally {
    // A row that fails must do so even if the reader wants only the first results.
    while (!hasFailed && !blocks.isAtEnd) operator(rowsOfBatches(blocks.next()));
  }
}

class Blocks {
  isAtEnd = false;
  private batch: readonly Row[] = [];
  /** How many rows of the batch have been given out. */
  private given = 0;

  constructor(
    readonly source: Iterator<readonly Row[]>,
    private readonly together: (a: Row, b: Row) => boolean,
  ) {}

  /** The batches of the next block: BLOCK_ROWS rows, and all that go together with the last of those. */
  *next(): Generator<readonly Row[]> {
    let last: Row = [];
    for (let wanted = BLOCK_ROWS; wanted > 0 && this.hasRows();) {
      const rows = this.take(Math.min(this.given + wanted, this.batch.length));
      wanted -= rows.length;
      last = rows.at(-1) as Row;
      yield rows;
    }
    while (this.hasRows() && this.together(last, this.batch[this.given] as Row)) yield this.take(this.endOfRun(last));
  }

  private hasRows(): boolean {
    while (!this.isAtEnd && this.given === this.batch.length) {
      const next = this.source.next();
      this.isAtEnd = next.done === true;
      this.batch = next.done ? [] : next.value;
      this.given = 0;
    }
    return !this.isAtEnd;
  }

  private take(end: number): readonly Row[] {
    const { batch, given } = this;
    this.given = end;
    return end - given === batch.length ? batch : batch.slice(given, end);
  }

  private endOfRun(row: Row): number {
    let [low, high] = [this.given + 1, this.batch.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.together(row, this.batch[middle] as Row)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
