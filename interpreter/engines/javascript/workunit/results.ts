import type { Parts } from '../../../ir/operator.js';
import type { outputRows, ResultSlot, WriteMode } from '../../../ir/operators/actions.js';
import type { RecordType } from '../../../language/types/type.js';
import type { Row } from '../../../language/values/value.js';
import type { Head } from '../operators/streams.js';
import type { Result } from './result.js';

/** Takes all the rows of a result, as a stream. */
export type RowSink = (rows: Iterable<Row>, record: RecordType) => void;

/** Reads the dataset of an OUTPUT, and keeps a way to all its rows. */
export interface Keeper {
  take(output: Parts<typeof outputRows>, limit: number): Head & Pick<Result, 'handle'>;
}

interface Entry extends Result {
  readonly rows: Row[];
  count: number;
}

/**
 * The results of a workunit. One that may be extended or overwritten is held back until the workunit ends, and one that
 * is written inside another action until that action ends.
 */
export class Results {
  /** By the name of the result, which then keeps only its count. */
  readonly sinks = new Map<string, RowSink>();
  keeper: Keeper | undefined;
  private readonly bySequence = new Map<number, Entry>();
  private readonly heldBack = new Map<number, WriteMode>();
  private waiting: (() => unknown)[] | undefined;

  constructor(
    readonly rowLimit: number,
    private readonly publish: (result: Result) => void,
  ) {}

  /** How many rows to keep of a result. */
  limitOf({ isRead }: Pick<ResultSlot, 'isRead'>): number {
    return isRead ? Infinity : this.rowLimit;
  }

  add(result: Result, mode: WriteMode, slot: Pick<ResultSlot, 'isFinal' | 'isRead'> = {}): void {
    const earlier = mode === 'extend' ? this.bySequence.get(result.sequence) : undefined;
    if (earlier) {
      for (const row of result.rows) if (earlier.rows.length < this.limitOf(slot)) earlier.rows.push(row);
      earlier.count += result.count;
    } else this.bySequence.set(result.sequence, { ...result, rows: [...result.rows] });
    this.heldBack.set(result.sequence, mode);
    if (slot.isFinal) this.flush();
  }

  /** Runs an action that writes a result, and then whatever `afterWriting` was given meanwhile. */
  writing(write: () => void): void {
    const outer = this.waiting;
    const waiting: (() => unknown)[] = (this.waiting = []);
    try {
      write();
    } finally {
      this.waiting = outer;
    }
    for (const action of waiting) action();
  }

  afterWriting(action: () => unknown): void {
    if (this.waiting) this.waiting.push(action);
    else action();
  }

  /** A result as it stands, whatever the case of its name. */
  named(name: string): Result | undefined {
    return [...this.bySequence.values()].find((result) => result.name.toLowerCase() === name.toLowerCase());
  }

  /** Publishes the results that are complete. */
  flush(): void {
    this.release((mode) => mode === 'once');
  }

  /** Publishes what was held back, and returns all the results in order. */
  finish(): Result[] {
    this.release(() => true);
    return [...this.bySequence.values()].sort((a, b) => a.sequence - b.sequence).map((entry) => this.shown(entry));
  }

  private release(isReady: (mode: WriteMode) => boolean): void {
    for (const [sequence, mode] of [...this.heldBack].sort(([a], [b]) => a - b)) {
      const entry = this.bySequence.get(sequence);
      if (!entry || !isReady(mode)) continue;
      this.heldBack.delete(sequence);
      this.publish(this.shown(entry));
    }
  }

  private shown(entry: Entry): Result {
    const { rows, groupStarts, kind } = entry;
    if (rows.length <= this.rowLimit || kind === 'value') return entry;
    return {
      ...entry,
      rows: rows.slice(0, this.rowLimit),
      groupStarts: groupStarts?.filter((start) => start < this.rowLimit),
    };
  }
}
