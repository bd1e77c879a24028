import type { Node } from '../ir/node.js';
import { isDatasetOperator, operationName } from '../ir/properties/title.js';
import { routine } from '../ir/routine.js';
import type { Subject } from './run.js';

/** What one operator did in a run. */
export interface OperatorReport {
  /** Its ECL name, such as SORT. */
  readonly operation: string;
  /** The positions in the list of the operators that it reads, which come before it. */
  readonly inputs: readonly number[];
  readonly path: 'duckdb' | 'javascript';
  /** How many rows it gave, or groups if it is grouped. An aggregate gives one. */
  readonly rows: number;
  /** Its own time, without that of its inputs. */
  readonly seconds: number;
  /** Why it could not run in DuckDB if it was meant to, or why it called JavaScript from there. */
  readonly reason?: string | undefined;
}

export type Measurement = Pick<OperatorReport, 'path' | 'rows' | 'seconds'>;

type Tally = { -readonly [Key in keyof Measurement]: Measurement[Key] };

export class Profile {
  private readonly tallies = new Map<Node, Tally>();
  private readonly reasons = new Map<Node, string>();
  private current: Tally | undefined;
  private since = 0;

  /** Charges the time of `work` to an operator, apart from what is charged to others meanwhile. */
  during<T>(node: Node, work: () => T): T {
    const outer = this.switchTo(this.tallyOf(node));
    try {
      return work();
    } finally {
      this.switchTo(outer);
    }
  }

  ranInDuckDB(node: Node, rows: number): void {
    Object.assign(this.tallyOf(node), { path: 'duckdb', rows });
  }

  fellBack(node: Node, reason: string): void {
    this.reasons.set(node, reason);
  }

  measure(node: Node, compute: () => unknown): unknown {
    const tally = this.tallyOf(node);
    const value = this.during(node, compute);
    const isStream = node.type.kind === 'dataset' && !Array.isArray(value);
    tally.path = 'javascript';
    tally.rows = isStream ? 0 : node.type.kind === 'dataset' ? (value as unknown[]).length : 1;
    return isStream ? this.watch(node, (value as Iterable<unknown>)[Symbol.iterator]()) : value;
  }

  measurementOf(node: Node): Measurement | undefined {
    return this.tallies.get(node);
  }

  /** The operators that ran, each after its inputs. */
  report(): OperatorReport[] {
    const reports: OperatorReport[] = [];
    const nearest = new Map<Node, readonly number[]>();
    const visit = (node: Node): readonly number[] => {
      let positions = nearest.get(node);
      if (positions) return positions;
      positions = [...new Set(node.operands.flatMap(visit))];
      const tally = isDatasetOperator(node) ? this.tallies.get(node) : undefined;
      if (tally) {
        const report = { operation: operationName(node), inputs: positions, ...tally, reason: this.reasons.get(node) };
        positions = [reports.push(report) - 1];
      }
      nearest.set(node, positions);
      return positions;
    };
    for (const node of this.tallies.keys()) visit(node);
    return reports;
  }

  private *watch(node: Node, source: Iterator<unknown>): Iterable<unknown> {
    const tally = this.tallyOf(node);
    try {
      for (;;) {
        const next = this.during(node, () => source.next());
        if (next.done) return;
        tally.rows++;
        yield next.value;
      }
    } finally {
      source.return?.();
    }
  }

  private tallyOf(node: Node): Tally {
    let tally = this.tallies.get(node);
    if (!tally) this.tallies.set(node, (tally = { path: 'javascript', rows: 0, seconds: 0 }));
    return tally;
  }

  private switchTo(tally: Tally | undefined): Tally | undefined {
    const [outer, now] = [this.current, performance.now()];
    if (outer) outer.seconds += (now - this.since) / 1000;
    [this.current, this.since] = [tally, now];
    return outer;
  }
}

export const measured = routine('measured', ({ run, node }: Subject, compute: () => unknown) =>
  run.profile ? run.profile.measure(node, compute) : compute(),
);
