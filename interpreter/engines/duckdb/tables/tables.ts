/** The life of a table in DuckDB. */
import { present } from '../../../language/diagnostics/diagnostic.js';
import { unlessThrown } from '../../../language/diagnostics/unless-thrown.js';
import { INTEGER } from '../../../language/types/type.js';
import type { Integer } from '../../../language/values/value.js';
import { database } from '../../../machine/duckdb/database.js';
import { DatabaseError, type Watcher } from '../../../storage/database/database.js';
import { readRows } from '../../../storage/database/rows.js';
import type { Kept } from '../../cache.js';

export interface Table {
  readonly name: string;
  readonly count: number;
}

/** A table of up to this many rows is taken to have this size, since to ask would take as long as a small query. */
const [FEW_ROWS, SMALL_TABLE_BYTES] = [1000, 2 ** 19];

const ALL_TABLES_BYTES =
  "SELECT sum(memory_usage_bytes + temporary_storage_bytes) FROM duckdb_memory() WHERE tag = 'IN_MEMORY_TABLE'";

/** DuckDB tells only what all tables take together, so a new one takes whatever the others do not account for. */
let accountedBytes = 0;

/** The one row of a query for `width` integers. */
export function integersFrom(sql: string, width: number, watcher?: Watcher): readonly Integer[] {
  const types = Array.from({ length: width }, () => INTEGER);
  return present([...readRows(database().query(sql, watcher), types)][0]) as readonly Integer[];
}

/** `fill` creates the table, and gives its count with whatever else is to be kept of it. */
export function createTable<T extends Pick<Table, 'count'>>(fill: (name: string) => T): Kept<Table & T> {
  const name = database().newName();
  let bytes = 0;
  const release = (): void => {
    accountedBytes -= bytes;
    // After a fault of its own DuckDB refuses every statement, and has nothing left to drop.
    unlessThrown(() => database().run(`DROP TABLE IF EXISTS ${name}`), DatabaseError);
  };
  try {
    const filled = fill(name);
    const measure = (): number => Number(integersFrom(ALL_TABLES_BYTES, 1)[0]) - accountedBytes;
    bytes = Math.max(filled.count > FEW_ROWS ? measure() : 0, SMALL_TABLE_BYTES);
    accountedBytes += bytes;
    return { value: { ...filled, name }, bytes, name, release };
  } catch (error) {
    release();
    throw error;
  }
}

export function storeQuery(sql: string, watcher: Watcher): Kept<Table> {
  return createTable((name) => ({ count: Number(integersFrom(`CREATE TABLE ${name} AS ${sql}`, 1, watcher)[0]) }));
}
