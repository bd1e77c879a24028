import type { RecordType } from '../../language/types/type.js';
import type { Row } from '../../language/values/value.js';
import type { Run } from '../run.js';
import { arrange } from './arrange.js';
import { NEAR_ROWS, type Arranged, type Arrangement, type RowStore } from './row-store.js';

/** Some rows of a result, as it is arranged. */
export interface Page {
  readonly record: RecordType;
  readonly rows: readonly Row[];
  /** How many rows pass the filter. */
  readonly count: number;
  /** The indexes in `rows` at which a group starts. Rows that are filtered or sorted have no groups. */
  readonly groupStarts?: readonly number[] | undefined;
}

/** A kept result, for the length of one request. */
export class OpenResult {
  constructor(
    private readonly store: RowStore,
    readonly record: RecordType,
    readonly count: number,
    /** What is worked out from the rows is kept under this. */
    private readonly key: string,
    private readonly run: Run,
  ) {}

  page(arrangement: Arrangement | undefined, skipped: number, wanted: number): Page {
    const { store, record } = this;
    if (arrangement) {
      const { places, count } = this.arranged(arrangement, skipped + wanted);
      const chosen = places.subarray(skipped, skipped + wanted);
      return { record, rows: chosen.length > 0 ? store.at(chosen) : [], count };
    }
    const end = Math.min(skipped + wanted, this.count);
    if (end <= skipped) return { record, rows: [], count: this.count };
    const starts = store.groupStarts(end)?.filter((start) => start >= skipped && start < end);
    const groupStarts = starts?.map((start) => start - skipped);
    return { record, rows: store.range(skipped, end - skipped), count: this.count, groupStarts };
  }

  private arranged(arrangement: Arrangement, end: number): Arranged {
    const { store, run } = this;
    const key = `places of ${this.key} ${arrangement.key}`;
    const known = run.cache.find(key)?.value as Arranged | undefined;
    if (known && known.places.length >= Math.min(end, known.count)) return known;
    const limit = end <= NEAR_ROWS ? NEAR_ROWS : Infinity;
    const value = store.arrange?.(arrangement, limit) ?? arrange(store, arrangement, limit, run.emitOptions);
    run.cache.add(key, { value, bytes: value.places.byteLength, inputs: new Map(), warnings: [] });
    return value;
  }
}
