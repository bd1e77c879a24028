import { present } from '../../language/diagnostics/diagnostic.js';
import type { Channel } from '../../machine/machine.js';
import { BATCH_SIZE, type Batch, type Column } from './batch.js';
import type { Command, Question, Request, Setup } from './protocol.js';

/** DuckDB refused a statement, failed in it, or could not be loaded. */
export class DatabaseError extends Error {}

/** Called a few times a second during a wait, with the part of the statement that is done if DuckDB knows it. */
export type Watcher = (fraction: number | undefined) => void;

/** DuckDB stops to store what it has been given every 25 batches or so, and neither thread should wait for the other. */
const APPENDS_AHEAD = 48;
const FETCHES_AHEAD = 6;

/** An in-memory DuckDB behind calls that block, so that the code which uses it need not be `async`. */
export class Database {
  private readonly busy = new Set<number>();
  /** Those of one name are the same, and were defined by different cells. */
  private readonly functions = new Set<{ readonly name: bigint; readonly compute: (operands: Batch) => Column }>();
  private lastId = 0;

  constructor(
    private readonly channel: Channel<Request, Batch | undefined>,
    private readonly progress: Setup['progress'],
  ) {}

  /** A name for a table, which no other caller is given. */
  newName(): string {
    return `t${++this.lastId}`;
  }

  /**
   * Lets queries call a function, as `functionFor` says, until what this returns is called. DuckDB's thread sleeps while
   * the function runs, so that must not use the database.
   */
  define(name: bigint, compute: (operands: Batch) => Column): () => void {
    const definition = { name, compute };
    this.functions.add(definition);
    return () => this.functions.delete(definition);
  }

  answer({ name, operands }: Question): Column {
    for (const each of this.functions) if (each.name === name) return each.compute(operands);
    throw new DatabaseError('A query called a function that is no longer defined.');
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
      for (const id of unwanted) this.channel.discard(id);
      this.busy.delete(connection);
    }
  }

  private send(connection: number, command: Command): number {
    return this.channel.send({ connection, command });
  }

  private receive(id: number, watcher?: Watcher): Batch | undefined {
    return this.channel.receive(id, () => {
      const progress = Atomics.load(this.progress, 0);
      watcher?.(progress > 0 ? progress / 1000 : undefined);
    });
  }
}
