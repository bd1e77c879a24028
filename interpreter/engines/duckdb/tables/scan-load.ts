/** Filling a table from what DuckDB can scan for itself. */
import { unlessThrown } from '../../../language/diagnostics/unless-thrown.js';
import { database } from '../../../machine/duckdb/database.js';
import type { Batch } from '../../../storage/database/batch.js';
import { DatabaseError, type Watcher } from '../../../storage/database/database.js';
import { dictionariesFor, SAMPLE_SIZE, withEnumTypes, type Dictionary } from '../../../storage/database/dictionary.js';
import type { Kept } from '../../cache.js';
import { from, type Relation } from '../sql/relation.js';
import { carrierOf, mapTerms, refuse, termsOf, type Term } from '../sql/term.js';
import { measured, type Loaded } from './loaded.js';
import { createTable, integersFrom } from './tables.js';

/**
 * DuckDB begins on a guess at the scan while this thread runs the `survey` that gives the true one. The guess serves if
 * it has the same SQL, but only the survey knows the facts of the values.
 */
export function storeScan(guess: Relation, survey: () => Relation | undefined, watcher: Watcher): Kept<Loaded> {
  const dictionaries = dictionariesFor(sampleOfTexts(guess));
  const confirmed = (): Relation | undefined => [survey()].find((scan) => scan?.sql === guess.sql);
  return createTable((name) => {
    const isFilled = fill(name, guess, dictionaries, () => confirmed() !== undefined, watcher);
    // It is asked again, since a file that changed meanwhile may have been misread.
    const scan = (isFilled ? confirmed() : undefined) ?? refuse('a file that was misjudged');
    const loaded = measured(
      name,
      mapTerms(scan.row, (term, index) => (dictionaries[index] ? settled(name, term, index) : term)),
    );
    return loaded.count === (scan.count ?? loaded.count) ? loaded : refuse('a file that was miscounted');
  });
}

function sampleOfTexts(source: Relation): Batch[] {
  const columns = termsOf(source.row).map(({ kind, sql }) => (kind === 'text' ? sql : 'false'));
  if (columns.every((sql) => sql === 'false')) return [];
  const sql = `SELECT ${columns.join(', ')} ${from(source)} LIMIT ${SAMPLE_SIZE}`;
  // If it fails the load will too, unless that is called off first.
  return unlessThrown(() => [...database().query(sql)], DatabaseError) ?? [];
}

/** The texts that a dictionary lacks go to a second column, since to start again would take as long as the load. */
function fill(
  table: string,
  source: Relation,
  dictionaries: readonly (Dictionary | undefined)[],
  confirm: () => boolean,
  watcher: Watcher,
): boolean {
  return withEnumTypes(database(), dictionaries, (enums) => {
    const columns = termsOf(source.row).map((term, index) => {
      const sql = carrierOf(term);
      if (!enums[index]) return `${sql} AS c${index}`;
      const code = `TRY_CAST(${sql} AS ${enums[index]})`;
      return `${code} AS c${index}, CASE WHEN ${code} IS NULL THEN ${sql} END AS rest${index}`;
    });
    return database().runDuring(
      `CREATE TABLE ${table} AS SELECT ${columns.join(', ')} ${from(source)}`,
      confirm,
      watcher,
    );
  });
}

/** The term for a column that has a dictionary. Its second column is dropped if nothing went there. */
function settled(table: string, term: Term, index: number): Term {
  const [isComplete] = integersFrom(`SELECT (count(c${index}) = count(*))::INTEGER FROM ${table}`, 1);
  if (!isComplete) return { ...term, sql: `coalesce(${term.sql}::VARCHAR, s.rest${index})` };
  database().run(`ALTER TABLE ${table} DROP rest${index}`);
  return term;
}
