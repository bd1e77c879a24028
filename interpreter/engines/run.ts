import type { Node } from '../ir/node.js';
import { unlessThrown } from '../language/diagnostics/unless-thrown.js';
import { EclError } from '../language/values/error.js';
import type { Cache, Kept } from './cache.js';
import type { EmitOptions } from './javascript/emit/emitter.js';
import { filesOf } from './javascript/operators/files/workunit-files.js';
import type { Workunit } from './javascript/workunit/workunit.js';
import type { Profile } from './profile.js';

/** `auto` uses DuckDB for large data. The others force one path, as far as that is possible. */
export type EngineName = 'auto' | 'js' | 'duckdb';

/** An operator that was meant for DuckDB and ran in JavaScript. */
export interface Fallback {
  readonly operation: string;
  readonly reason: string;
}

export interface RunOptions {
  /** Computes every definition again. Files that were loaded stay so. */
  readonly recompute?: boolean | undefined;
  /** Measures each operator, for `Outcome.operators`. They then run one by one, and so more slowly. */
  readonly profile?: boolean | undefined;
  /** Gives each dataset that is output a `handle`, by which all its rows can be had while memory allows. */
  readonly keepsResults?: boolean | undefined;
  /** With `keepsResults`, the number of rows that the one result is known to have. Only those that are shown are read. */
  readonly knownCount?: number | undefined;
  /** Set when a result is computed again to be paged and sorted, which is worth a table even where streaming was not. */
  readonly browses?: boolean | undefined;
  readonly onFallback?: ((fallback: Fallback) => void) | undefined;
}

/** What a routine knows of the operator that it stands for. A node cannot be an operand's data as it stands, so it is boxed. */
export interface Subject {
  readonly run: Run;
  readonly node: Node;
  readonly parameters: readonly Node[];
}

/** What the engine knows while one workunit runs. */
export class Run {
  private readonly expiring: string[] = [];
  private readonly streams = new Set<Iterator<unknown>>();
  private watcher: ((key: string, kept: Kept) => void) | undefined;

  constructor(
    readonly workunit: Workunit,
    readonly engine: EngineName,
    readonly cache: Cache,
    readonly emitOptions: EmitOptions,
    readonly options: RunOptions,
    readonly profile: Profile | undefined,
  ) {}

  /** The key for what lasts until its code or its files change, unless this run is to compute everything afresh. */
  keyForResult(key: string | undefined): string {
    if (key !== undefined && !this.options.recompute && !this.profile) return key;
    const own = `this run ${key ?? this.expiring.length}`;
    this.expiring.push(own);
    return own;
  }

  /** The key for code whose meaning #OPTION may change. */
  keyForCode(code: string): string {
    return JSON.stringify([code, this.emitOptions, [...this.workunit.settings.options]]);
  }

  /** What is kept under a key, if the files that it came from are unchanged. */
  recall(key: string): Kept | undefined {
    const { workunit } = this;
    const entry = this.cache.find(key);
    if (!entry) return undefined;
    if (!filesOf(workunit).areCurrent(entry.inputs)) {
      this.cache.retire(key);
      return undefined;
    }
    filesOf(workunit).dependOn(entry.inputs);
    for (const message of entry.warnings) if (!workunit.warnings.includes(message)) workunit.warn(message);
    return entry;
  }

  remember<T>(key: string, compute: () => Kept<T>): T {
    const known = this.recall(key);
    if (known) return known.value as T;
    const { warnings } = this.workunit;
    const earlier = warnings.length;
    const { value: kept, inputs } = filesOf(this.workunit).record(compute);
    this.cache.add(key, { ...kept, inputs, warnings: warnings.slice(earlier) });
    this.watcher?.(key, kept);
    return kept.value;
  }

  /** Tells of all that is newly remembered during an action. */
  watching<T>(watcher: (key: string, kept: Kept) => void, action: () => T): T {
    const outer = this.watcher;
    this.watcher = (key, kept) => {
      watcher(key, kept);
      outer?.(key, kept);
    };
    try {
      return action();
    } finally {
      this.watcher = outer;
    }
  }

  /** Has a stream closed when the workunit ends, in case its reader never does. */
  closing<T extends Iterator<unknown>>(stream: T): T {
    this.streams.add(stream);
    return stream;
  }

  finish(): void {
    // To close a stream may compute the rest of its rows, and nothing wanted those.
    for (const stream of this.streams) unlessThrown(() => stream.return?.(), EclError);
    for (const key of this.expiring) this.cache.retire(key);
    this.retireOutdated();
    this.cache.trim();
  }

  /** A file that is gone would otherwise keep its table, or its place on the disk, until the budget ran out. */
  private retireOutdated(): void {
    const files = filesOf(this.workunit);
    this.cache.retireUnless(
      ({ inputs, release, needs }) =>
        !(release ?? needs) || unlessThrown(() => files.areCurrent(inputs), EclError) === true,
    );
  }
}
