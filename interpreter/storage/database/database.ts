import { getHeapStatistics } from 'node:v8';
import { resourceLimits } from 'node:worker_threads';
import { present } from '../../language/diagnostics/diagnostic.js';
import { Bridge } from '../../machine/threads/bridge.js';
import { ifPossible } from '../disk.js';
import { BATCH_SIZE, type Batch } from './batch.js';
import type { Command, Request, Setup } from './protocol.js';
import { createSpillFolder } from './spill-folder.js';

/** DuckDB refused a statement, failed in it, or could not be loaded. */
export class DatabaseError extends Error {}

/** Called a few times a second during a wait, with the part of the statement that is done if DuckDB knows it. */
export type Watcher = (fraction: number | undefined) => void;

/** What DuckDB may hold before it spills to disk, in bytes: as much as the interpreter's own heap may. */
export function memoryLimit(): number {
  const megabytes = resourceLimits.maxOldGenerationSizeMb;
  return megabytes ? megabytes * 2 ** 20 : getHeapStatistics().heap_size_limit;
}

/** DuckDB stops to store what it has been given every 25 batches or so, and neither thread should wait for the other. */
const APPENDS_AHEAD = 48;
const FETCHES_AHEAD = 6;

let shared: Database | undefined;

/** This thread's database, which is started on first use. */
export function database(): Database {
  return (shared ??= new Database());
}

/** An in-memory DuckDB behind calls that block, so that the code which uses it need not be `async`. */
export class Database {
  private readonly bridge: Bridge<Request, Batch | undefined>;
  private readonly progress = new Int32Array(new SharedArrayBuffer(4));
  private readonly busy = new Set<number>();
  private lastId = 0;

  constructor() {
    // With nowhere to write, DuckDB does not spill.
    let spillFolder = '';
    ifPossible(() => (spillFolder = createSpillFolder()));
    const configuration = {
      memory_limit: `${memoryLimit()}B`,
      temp_directory: spillFolder,
      autoinstall_known_extensions: 'false',
      autoload_known_extensions: 'false',
      // A descriptor's path names one file after another, and the system keeps their bytes anyway.
      enable_external_file_cache: 'false',
      // A checkpoint would stop a cell for seconds, to compress tables that are never saved.
      checkpoint_threshold: '1000TB',
      // Grouping by integers in a range of up to this many bits indexes an array, which is twice as quick as hashing.
      perfect_ht_threshold: '18',
      // These turn a long IN list into a join and a repeated subquery into a table, and lose the order of the rows.
      disabled_optimizers: 'in_clause,common_subplan',
    };
    const setup: Setup = { progress: this.progress, configuration };
    this.bridge = new Bridge('#duckdb-thread', setup, DatabaseError);
  }

  /** A name for a table, which no other caller is given. */
  newName(): string {
    return `t${++this.lastId}`;
  }

  /** Runs statements for their effect. */
  run(sql: string, watcher?: Watcher): void {
    const connection = this.acquire();
    try {
      this.receive(this.send(connection, { kind: 'run', sql }), watcher);
    } finally {
      this.busy.delete(connection);
    }
  }

  /** As `run`, while this thread does other work. If that gives false, the statement is stopped and its failure ignored. */
  runDuring(sql: string, work: () => boolean, watcher?: Watcher): boolean {
    const connection = this.acquire();
    const id = this.send(connection, { kind: 'run', sql });
    let isWanted = false;
    try {
      isWanted = work();
      if (isWanted) this.receive(id, watcher);
      return isWanted;
    } finally {
      if (isWanted) this.busy.delete(connection);
      else {
        this.receive(this.send(connection, { kind: 'interrupt' }));
        this.finish(connection, [id]);
      }
    }
  }

  /** Streams the result of a query. Batches are made ready while those before are in use. */
  *query(sql: string, watcher?: Watcher): Generator<Batch, void> {
    const connection = this.acquire();
    const pending = [this.send(connection, { kind: 'query', sql })];
    let isFull = true;
    try {
      while (isFull) {
        const batch = present(this.receive(present(pending.shift()), watcher));
        isFull = batch.size >= BATCH_SIZE;
        while (isFull && pending.length < FETCHES_AHEAD) pending.push(this.send(connection, { kind: 'fetch' }));
        if (batch.size > 0) yield batch;
      }
    } finally {
      if (pending.length === 0) this.busy.delete(connection);
      else this.finish(connection, pending);
    }
  }

  /** Adds to a table. Each column of a batch must be laid out as the table's is. */
  append(table: string, batches: Iterable<Batch>): void {
    const connection = this.acquire();
    const pending: number[] = [];
    try {
      for (const batch of batches) {
        pending.push(this.send(connection, { kind: 'append', table, batch }));
        if (pending.length > APPENDS_AHEAD) this.receive(present(pending.shift()));
      }
      while (pending.length > 0) this.receive(present(pending.shift()));
    } finally {
      this.finish(connection, pending);
    }
  }

  private acquire(): number {
    let connection = 0;
    while (this.busy.has(connection)) connection++;
    this.busy.add(connection);
    return connection;
  }

  private finish(connection: number, unwanted: readonly number[]): void {
    try {
      this.receive(this.send(connection, { kind: 'finish' }));
    } finally {
      for (const id of unwanted) this.bridge.discard(id);
      this.busy.delete(connection);
    }
  }

  private send(connection: number, command: Command): number {
    return this.bridge.send({ connection, command });
  }

  private receive(id: number, watcher?: Watcher): Batch | undefined {
    return this.bridge.receive(id, () => {
      const progress = Atomics.load(this.progress, 0);
      watcher?.(progress > 0 ? progress / 1000 : undefined);
    });
  }
}
