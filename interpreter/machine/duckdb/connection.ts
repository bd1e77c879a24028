import duckdb, { type Appender, type DataChunk, type Result } from '@duckdb/node-bindings';
import { BATCH_SIZE, type Batch } from '../../storage/database/batch.js';
import type { Command, Setup } from '../../storage/database/protocol.js';
import { registerCallOuts } from './call-outs.js';
import { batchOf, fillChunk } from './vectors.js';

const PROGRESS_MILLISECONDS = 100;

/** A thread takes a table's rows a group at a time. With the usual 122,880, most summaries would keep only one busy. */
const ROW_GROUP_SIZE = 30_720;

interface Filling {
  readonly appender: Appender;
  readonly chunk: DataChunk;
}

/** Opens the database, and gives the way to connect to it. */
export async function open({ configuration, progress }: Setup): Promise<() => Promise<Connection>> {
  const options = duckdb.create_config();
  for (const [name, value] of Object.entries(configuration)) duckdb.set_config(options, name, value);
  const database = await duckdb.open(':memory:', options);
  const first = await duckdb.connect(database);
  await duckdb.query(first, `ATTACH ':memory:' AS tables (ROW_GROUP_SIZE ${ROW_GROUP_SIZE})`);
  registerCallOuts(first);
  return async () => {
    const handle = await duckdb.connect(database);
    await duckdb.query(handle, 'USE tables; SET enable_progress_bar = true; SET enable_progress_bar_print = false');
    return new Connection(handle, progress);
  };
}

/** One connection, on DuckDB's thread. It holds at most one query or one table that is being filled. */
export class Connection {
  private result: Result | undefined;
  private types: string[] = [];
  private filling: Filling | undefined;

  constructor(
    private readonly handle: duckdb.Connection,
    private readonly progress: Int32Array,
  ) {}

  async obey(command: Command): Promise<Batch | undefined> {
    switch (command.kind) {
      case 'run':
        await this.watched(duckdb.query(this.handle, command.sql));
        return undefined;
      case 'query':
        return this.watched(this.start(command.sql));
      case 'fetch':
        return this.fetch();
      case 'interrupt':
        duckdb.interrupt(this.handle);
        return undefined;
      case 'append':
        this.append(command.table, command.batch);
        return undefined;
      case 'finish':
        await this.finish();
        return undefined;
    }
  }

  private async start(sql: string): Promise<Batch> {
    const statement = await duckdb.prepare(this.handle, sql);
    try {
      const result = (this.result = await duckdb.execute_prepared_streaming(statement));
      this.types = Array.from(
        { length: duckdb.column_count(result) },
        (_, index) => duckdb.Type[duckdb.column_type(result, index)],
      );
      return await this.fetch();
    } finally {
      duckdb.destroy_prepare_sync(statement);
    }
  }

  private async fetch(): Promise<Batch> {
    const chunks: DataChunk[] = [];
    for (let size = 0; this.result && size < BATCH_SIZE;) {
      const chunk = await duckdb.fetch_chunk(this.result);
      const count = chunk ? duckdb.data_chunk_get_size(chunk) : 0;
      if (chunk && count > 0) chunks.push(chunk);
      else if (duckdb.result_return_type(this.result) !== duckdb.ResultType.INVALID) this.result = undefined;
      // A failure in the middle of a stream looks like its end, and the bindings give no access to the message.
      else throw new Error('The query failed after it had given some of its rows.');
      size += count;
    }
    return batchOf(chunks, this.types);
  }

  private append(table: string, batch: Batch): void {
    const { appender, chunk } = (this.filling ??= this.startFilling(table));
    const step = duckdb.vector_size();
    for (let start = 0; start < batch.size; start += step) {
      fillChunk(chunk, batch, start, Math.min(step, batch.size - start));
      duckdb.append_data_chunk(appender, chunk);
    }
  }

  private startFilling(table: string): Filling {
    const appender = duckdb.appender_create_ext(this.handle, 'tables', null, table);
    const types = Array.from({ length: duckdb.appender_column_count(appender) }, (_, index) =>
      duckdb.appender_column_type(appender, index),
    );
    return { appender, chunk: duckdb.create_data_chunk(types) };
  }

  private async finish(): Promise<void> {
    const { filling, result } = this;
    this.filling = this.result = undefined;
    if (filling) duckdb.appender_close_sync(filling.appender);
    // A query keeps its memory until its connection runs another.
    if (result) await duckdb.query(this.handle, 'SELECT 1');
  }

  private async watched<T>(work: Promise<T>): Promise<T> {
    const timer = setInterval(() => {
      Atomics.store(this.progress, 0, 10 * duckdb.query_progress(this.handle).percentage);
    }, PROGRESS_MILLISECONDS);
    try {
      return await work;
    } finally {
      clearInterval(timer);
      Atomics.store(this.progress, 0, -1);
    }
  }
}
