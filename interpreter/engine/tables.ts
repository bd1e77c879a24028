/** The life of a table in DuckDB. */
import { present } from '../diagnostics/diagnostic.js';
import { database, DatabaseError, type Watcher } from '../duckdb/database.js';
import { readRows } from '../duckdb/rows.js';
import { INTEGER } from '../types/type.js';
import type { Integer } from '../values/value.js';
import type { Kept } from './cache.js';

export interface Table {
  readonly name: string;
  readonly count: number;
}

/** The one row of a query for `width` integers. */
export function integersFrom(sql: string, width: number): readonly Integer[] {
  const types = Array.from({ length: width }, () => INTEGER);
  return present([...readRows(database().query(sql), types)][0]) as readonly Integer[];
}

const TABLE_BYTES =
  "SELECT sum(memory_usage_bytes + temporary_storage_bytes) FROM duckdb_memory() WHERE tag = 'IN_MEMORY_TABLE'";

/** `fill` creates the table, and gives whatever else is to be kept of it. */
export function createTable<T extends object>(fill: (name: string) => T): Kept<Table & T> {
  const name = database().newName();
  const before = Number(integersFrom(TABLE_BYTES, 1)[0]);
  try {
    const filled = fill(name);
    const [count = 0, after = 0] = integersFrom(`SELECT count(*), (${TABLE_BYTES}) FROM ${name}`, 2).map(Number);
    return { value: { ...filled, name, count }, bytes: Math.max(after - before, 0), release: () => drop(name) };
  } catch (error) {
    drop(name);
    throw error;
  }
}

function drop(name: string): void {
  try {
    database().run(`DROP TABLE IF EXISTS ${name}`);
  } catch (error) {
    // After a fault of its own DuckDB refuses every statement, and JavaScript does the work.
    if (!(error instanceof DatabaseError)) throw error;
  }
}

export function storeQuery(sql: string, watcher: Watcher): Kept<Table> {
  return createTable((name) => {
    database().run(`CREATE TABLE ${name} AS ${sql}`, watcher);
    return {};
  });
}
