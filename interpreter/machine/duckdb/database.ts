import { Database, DatabaseError } from '../../storage/database/database.js';
import type { Question, Setup } from '../../storage/database/protocol.js';
import { ifPossible } from '../../storage/disk.js';
import { nodeSystem } from '../system.js';
import { Bridge } from '../threads/bridge.js';
import { createSpillFolder } from './spill-folder.js';

let shared: Database | undefined;

/** This thread's database, which is started on first use. */
export function database(): Database {
  return (shared ??= start());
}

function start(): Database {
  // With nowhere to write, DuckDB does not spill.
  let spillFolder = '';
  ifPossible(() => (spillFolder = createSpillFolder()));
  const configuration = {
    // DuckDB may hold as much as the interpreter's own heap may, before it spills to disk.
    memory_limit: `${nodeSystem.memoryLimit()}B`,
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
  const setup: Setup = { progress: new Int32Array(new SharedArrayBuffer(4)), configuration };
  const answer = (question: Question): unknown => database().answer(question);
  return new Database(new Bridge('#duckdb-thread', setup, DatabaseError, answer), setup.progress);
}
