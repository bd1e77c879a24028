import type { Kept } from '../../cache.js';
import type { Run } from '../../run.js';
import type { Relation } from '../sql/relation.js';

const namesIn = (sql = ''): string[] => sql.match(/\w+/g) ?? [];

/**
 * The tables that the rounds of one LOOP have made from their rows. A later cell that runs the same loop finds them all
 * by their queries, so they are left alone until they take half of the cache's budget.
 */
export class RoundTables {
  private readonly own = new Map<string, { readonly key: string; readonly bytes: number }>();
  private readonly made: { readonly key: string; readonly kept: Kept }[] = [];

  constructor(private readonly run: Run) {}

  /** Runs a round, noting the tables that it makes. */
  during<T>(round: () => T): T {
    return this.run.watching((key, kept) => this.made.push({ key, kept }), round);
  }

  /** Called after each round, with the rows that go on and those that have left the loop, where those are in DuckDB. */
  keepOnly(next: Relation | undefined, finished: Relation | undefined): void {
    const { own, run } = this;
    const held = new Set(namesIn(next?.sql));
    for (const { key, kept } of this.made.splice(0)) {
      const { name, bytes } = kept;
      // A table that is not made from the rows of a round serves all the rounds.
      if (name && (held.has(name) || namesIn(key).some((each) => own.has(each)))) own.set(name, { key, bytes });
    }
    for (const name of namesIn(finished?.sql)) own.delete(name);
    let total = 0;
    for (const { bytes } of own.values()) total += bytes;
    if (total <= run.cache.budget / 2) return;
    for (const [name, { key }] of own) if (!held.has(name) && own.delete(name)) run.cache.releaseNow(key);
  }
}
