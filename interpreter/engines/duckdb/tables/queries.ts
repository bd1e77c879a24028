/** Reading relations, and keeping what was read. Tables have names that are never used again, so SQL is a sound key. */
import { present } from '../../../language/diagnostics/diagnostic.js';
import { INTEGER, recordType, UTF8, type RecordType, type TextType } from '../../../language/types/type.js';
import { comparator } from '../../../language/values/compare.js';
import type { Row } from '../../../language/values/value.js';
import { database } from '../../../machine/duckdb/database.js';
import type { Batch } from '../../../storage/database/batch.js';
import { type Watcher } from '../../../storage/database/database.js';
import { readRows, valuesOf } from '../../../storage/database/rows.js';
import { rowBuilder } from '../../javascript/emit/row-builder.js';
import type { Run } from '../../run.js';
import { sizeOfRows } from '../../sizes.js';
import { between, from, type Relation } from '../sql/relation.js';
import { fromTable, rowsQuery } from '../sql/tables.js';
import { isFlat } from '../sql/term.js';
import { storeBatches } from './batch-load.js';
import { nestedRows } from './nested-rows.js';
import { batchesOf } from './row-batches.js';
import { integersFrom, storeQuery } from './tables.js';

/** The query for a relation's first rows, and the way to turn its batches into rows, which `layout` identifies. */
export function readerOf(
  relation: Relation,
  record: RecordType,
  limit: number,
): { sql: string; layout: string; toRows: (batch: Batch) => Row[] } {
  const { sql, types } = rowsQuery(relation, record, limit);
  const build = rowBuilder(record);
  return {
    sql,
    layout: types.map(({ id }) => id).join(),
    toRows: (batch) => build(valuesOf(batch, types), batch.size),
  };
}

/** All the rows of a relation, in batches. */
export function rowBatches(
  run: Run,
  relation: Relation,
  record: RecordType,
  watcher: Watcher,
): Iterable<readonly Row[]> {
  return nestedRows(relation, record, {
    *flat(scalars, layout) {
      const { sql, toRows } = readerOf(scalars, layout, Infinity);
      for (const batch of database().query(sql, watcher)) yield toRows(batch);
    },
    stored: (each) => storedRelation(run, each, watcher),
  });
}

export function firstRows(
  run: Run,
  relation: Relation,
  record: RecordType,
  limit: number,
  watcher: Watcher,
): readonly Row[] {
  const leaders = relation.first?.(limit) ?? relation;
  if (!isFlat(record)) {
    const rows = between(leaders.isLimited ? storedRelation(run, leaders, watcher) : leaders, 1, limit);
    return [...rowBatches(run, rows, record, watcher)].flat();
  }
  const { sql, layout, toRows } = readerOf(leaders, record, limit);
  return run.remember(run.keyForResult(`${record.id} ${layout} ${sql}`), () => {
    const rows = Array.from(database().query(sql, watcher), toRows).flat();
    return { value: rows, bytes: sizeOfRows(rows) };
  });
}

export function countOf(run: Run, relation: Relation, watcher: Watcher): number {
  return relation.count ?? present(countsOf(run, ['count(*)'], from(relation), watcher)[0]);
}

/** See `Host.counts`. */
export function countsOf(run: Run, calls: readonly string[], rest: string, watcher: Watcher): readonly number[] {
  const sql = `SELECT ${calls.join(', ')} ${rest}`;
  return run.remember(run.keyForResult(sql), () => ({
    value: integersFrom(sql, calls.length, watcher).map(Number),
    bytes: 0,
  }));
}

export function hasAtLeast(relation: Relation, count: number, watcher: Watcher): boolean {
  if (relation.count !== undefined) return relation.count >= count;
  return integersFrom(`SELECT count(*) FROM (SELECT 1 ${from(relation)} LIMIT ${count})`, 1, watcher)[0] === count;
}

/** Relations with the same SQL share a table, though they may differ in their order and in what their columns mean. */
export function storedRelation(run: Run, relation: Relation, watcher: Watcher): Relation & { readonly count: number } {
  const { name, count } = run.remember(run.keyForResult(`table ${relation.sql}`), () =>
    storeQuery(relation.sql, watcher),
  );
  return fromTable(relation, name, count);
}

/** See `Host.ranks`. Texts that compare as equal share a rank. */
export function rankTable(run: Run, query: string, type: TextType, watcher: Watcher): string {
  const table = run.remember(run.keyForResult(`ranks ${type.id} ${query}`), () => {
    const compare = comparator(type);
    const words = Array.from(readRows(database().query(query, watcher), [UTF8]), ([word]) => word as string).sort(
      compare,
    );
    let rank = 0;
    const rows = words.map((word, index) => [word, compare(words[index - 1] ?? word, word) === 0 ? rank : ++rank]);
    const record = recordType([
      { name: 'word', type: UTF8 },
      { name: 'rank', type: INTEGER },
    ]);
    return storeBatches(batchesOf(rows, record), record, () => watcher(undefined));
  });
  return table.name;
}
