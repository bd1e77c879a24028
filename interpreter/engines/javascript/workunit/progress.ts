export interface ProgressReport {
  /** The ECL name of what is running, such as SORT. */
  readonly operation: string;
  /** How many rows it has read so far. In DuckDB this is an estimate. */
  readonly rows: number;
  /** Since the workunit started. */
  readonly seconds: number;
}

const INTERVAL_MILLISECONDS = 200;

/** Passes on a few of the reports that long operations make, and none in a workunit's first moments. */
export class Progress {
  listener: ((report: ProgressReport) => void) | undefined;
  private readonly start = performance.now();
  private due = this.start + INTERVAL_MILLISECONDS;

  advance(operation: string, rows: number): void {
    const now = this.listener ? performance.now() : 0;
    if (now < this.due) return;
    this.due = now + INTERVAL_MILLISECONDS;
    this.listener?.({ operation, rows, seconds: (now - this.start) / 1000 });
  }
}
