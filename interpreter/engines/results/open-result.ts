import type { RecordType } from '../../language/types/type.js';
import type { Row } from '../../language/values/value.js';
import type { Run } from '../run.js';
import { arrangedRows } from './arrange.js';
import type { Arrangement, RowStore } from './row-store.js';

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
      const own = { ...arrangement, key: `${this.key} ${arrangement.key}` };
      return { record, ...arrangedRows(store, own, skipped, skipped + wanted, this.run) };
    }
    const end = Math.min(skipped + wanted, this.count);
    if (end <= skipped) return { record, rows: [], count: this.count };
    const starts = store.groupStarts(end)?.filter((start) => start >= skipped && start < end);
    const groupStarts = starts?.map((start) => start - skipped);
    return { record, rows: store.range(skipped, end - skipped), count: this.count, groupStarts };
  }
}
