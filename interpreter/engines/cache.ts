import type { Inputs } from './javascript/operators/files/workunit-files.js';

export interface Kept<T = unknown> {
  readonly value: T;
  /** Roughly how much memory it takes. */
  readonly bytes: number;
  /** What queries call it. */
  readonly name?: string | undefined;
  /** Frees what the garbage collector cannot. */
  readonly release?: (() => void) | undefined;
}

export interface Entry extends Kept {
  /** The files that it came from, as they were then. */
  readonly inputs: Inputs;
  /** What computing it warned of. */
  readonly warnings: readonly string[];
  /** The entries that it reads. Each keeps its memory for as long as this does, even once it is retired. */
  readonly needs?: readonly Entry[] | undefined;
}

/** What a session keeps from cell to cell. Little is released during a cell, since a query may still name it. */
export class Cache {
  /** The least recently used comes first. */
  private readonly entries = new Map<string, Entry>();
  private retired: Entry[] = [];

  /** The fingerprints of what JavaScript has been slow over. While there are none, no graph need be fingerprinted. */
  readonly costly = new Set<string>();

  constructor(
    readonly budget: number,
    readonly costlyMilliseconds: number,
  ) {}

  find(key: string): Entry | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry;
  }

  /** The entries that have these names, and have not been released. */
  named(names: ReadonlySet<string>): Entry[] {
    return [...this.entries.values(), ...this.retired].filter(({ name }) => name !== undefined && names.has(name));
  }

  add(key: string, entry: Entry): void {
    this.retire(key);
    this.entries.set(key, entry);
  }

  retire(key: string): void {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.retired.push(entry);
  }

  /** For an entry that the running cell has made, and that no query of its own will name again. */
  releaseNow(key: string): void {
    const entry = this.entries.get(key);
    if (this.entries.delete(key)) entry?.release?.();
  }

  retireUnless(isWanted: (entry: Entry) => boolean): void {
    for (const [key, entry] of this.entries) if (!isWanted(entry)) this.retire(key);
  }

  /** Comes back within a budget. An entry that is too large by itself goes first, and takes no other with it. */
  trim(budget = this.budget): void {
    const users = new Map<Entry, number>();
    let total = 0;
    const count = (key: string, entry: Entry, change: 1 | -1): void => {
      total += change * key.length;
      for (const each of [entry, ...(entry.needs ?? [])]) {
        const before = users.get(each) ?? 0;
        users.set(each, before + change);
        if (before === 0 || before + change === 0) total += change * each.bytes;
      }
    };
    for (const [key, entry] of this.entries) {
      const { bytes, needs = [] } = entry;
      if (needs.reduce((sum, each) => sum + each.bytes, bytes + key.length) > budget) this.retire(key);
      else count(key, entry, 1);
    }
    for (const [key, entry] of this.entries) {
      if (total <= budget) break;
      count(key, entry, -1);
      this.retire(key);
    }
    const unused = this.retired.filter((entry) => !users.get(entry));
    this.retired = this.retired.filter((entry) => users.get(entry));
    for (const { release } of unused) release?.();
  }
}
