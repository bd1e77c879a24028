import type { Inputs } from './javascript/operators/files/workunit-files.js';

export interface Kept<T = unknown> {
  readonly value: T;
  /** Roughly how much memory it takes. */
  readonly bytes: number;
  /** Frees what the garbage collector cannot. */
  readonly release?: (() => void) | undefined;
}

export interface Entry extends Kept {
  /** The files that it came from, as they were then. */
  readonly inputs: Inputs;
  /** What computing it warned of. */
  readonly warnings: readonly string[];
}

/** What a session keeps from cell to cell. Nothing is released during a cell, since a query may still name it. */
export class Cache {
  /** The least recently used comes first. */
  private readonly entries = new Map<string, Entry>();
  private readonly retired: Entry[] = [];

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

  add(key: string, entry: Entry): void {
    this.retire(key);
    this.entries.set(key, entry);
  }

  retire(key: string): void {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.retired.push(entry);
  }

  retireUnless(isWanted: (entry: Entry) => boolean): void {
    for (const [key, entry] of this.entries) if (!isWanted(entry)) this.retire(key);
  }

  /** Comes back within a budget. An entry that is too large by itself goes first, and takes no other with it. */
  trim(budget = this.budget): void {
    const sizeOf = (key: string, { bytes }: Entry): number => bytes + key.length;
    let total = 0;
    for (const [key, entry] of this.entries) {
      if (sizeOf(key, entry) > budget) this.retire(key);
      else total += sizeOf(key, entry);
    }
    for (const [key, entry] of this.entries) {
      if (total <= budget) break;
      total -= sizeOf(key, entry);
      this.retire(key);
    }
    for (const { release } of this.retired.splice(0)) release?.();
  }
}
