import { EclError } from '../values/error.js';
import type { Result } from './result.js';

/** How a result may be written again under its name. */
export type WriteMode = 'once' | 'extend' | 'overwrite';

/** The results of a workunit. One that may still change is held back until the workunit ends. */
export class Results {
  private readonly bySequence = new Map<number, Result>();
  private readonly heldBack = new Set<number>();

  constructor(
    readonly rowLimit: number,
    private readonly publish: (result: Result) => void,
  ) {}

  add(result: Result, mode: WriteMode): void {
    const { sequence } = result;
    const earlier = this.bySequence.get(sequence);
    if (earlier && mode === 'extend' && earlier.record.fields.length !== result.record.fields.length) {
      throw new EclError(`The result ${result.name} cannot be extended with rows of another layout.`);
    }
    const extended = earlier && {
      ...earlier,
      rows: [...earlier.rows, ...result.rows].slice(0, this.rowLimit),
      count: earlier.count + result.count,
    };
    this.bySequence.set(sequence, mode === 'extend' && extended ? extended : result);
    if (mode === 'once') this.publish(result);
    else this.heldBack.add(sequence);
  }

  /** Publishes what was held back, and returns all the results in order. */
  finish(): Result[] {
    const results = [...this.bySequence.values()].sort((a, b) => a.sequence - b.sequence);
    for (const result of results) if (this.heldBack.delete(result.sequence)) this.publish(result);
    return results;
  }
}
