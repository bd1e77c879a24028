/**
 * DuckDB finds an integer key by indexing an array, which is five times as quick as hashing, but only for an inner join to
 * a table. An outer join becomes one if its other side is given a row for every value that the key can have.
 */
import { INTEGER4 } from '../../../language/types/type.js';
import { rangeOf, sizeOf, within } from './integers.js';
import type { Host } from './scope.js';
import type { Term } from './term.js';

/** DuckDB makes no longer array. */
const MOST_VALUES = 1_000_000n;
/** With fewer rows than this to each value, to fill the table takes longer than it saves. */
const ROWS_PER_VALUE = 8n;

/** The parts of `LEFT JOIN (query) alias ON key = column`. */
interface OuterJoin {
  readonly query: string;
  readonly alias: string;
  readonly key: Term;
  readonly column: string;
  /** How many rows are on its left. */
  readonly count: number | undefined;
}

/** A quicker clause that does the same, if there is one. */
export function denseJoin({ query, alias, key, column, count = 0 }: OuterJoin, host: Host): string | undefined {
  if (key.kind !== 'integer' || !within(key, rangeOf(INTEGER4))) return undefined;
  if (sizeOf(key) > MOST_VALUES || sizeOf(key) * ROWS_PER_VALUE > count) return undefined;
  const sql = `SELECT every.range AS every, ${alias}.* FROM range(${key.low}, ${key.high + 1n}) every
    LEFT JOIN (${query}) ${alias} ON every.range = ${column}`;
  const table = host.stored({ sql, row: [], order: [], isInOrder: false });
  return `JOIN (${table.sql}) ${alias} ON ${key.sql} = ${alias}.every`;
}
