/**
 * Which rows stand at some positions of a relation's order. To sort five million rows takes seconds, so for a page far
 * down a sample gives two rows that lie on either side of it. The rows before the first are only counted, and just those
 * between the two are sorted.
 */
import { present } from '../../../language/diagnostics/diagnostic.js';
import { database } from '../../../machine/duckdb/database.js';
import type { Watcher } from '../../../storage/database/database.js';
import { NEAR_ROWS, type Arranged } from '../../results/row-store.js';
import type { Run } from '../../run.js';
import { from, inOrder, orderBy, orderOf, type OrderKey, type Relation } from '../sql/relation.js';
import { countOf } from './queries.js';
import { integersFrom, storeQuery } from './tables.js';

const SAMPLED_ONE_IN = 128;
/** With this many standard deviations on each side, a page is almost never missed. */
const MARGIN = 3.5;

/** The places of at least the rows from `skipped` up to `end`. `place` is the SQL of a number that no two rows share. */
export function placesIn(
  relation: Relation,
  place: string,
  [skipped, end]: readonly [number, number],
  run: Run,
  watcher: Watcher,
): Arranged {
  const placesOf = (rest: string): Float64Array => numbersFrom(`SELECT ${place}::DOUBLE ${rest}`);
  const all = (): Arranged => {
    const places = placesOf(inOrder(relation));
    return { places, skipped: 0, count: places.length };
  };
  if (relation.isInOrder || end - skipped > NEAR_ROWS) return all();
  if (end <= NEAR_ROWS) {
    const places = placesOf(`${inOrder(relation)} LIMIT ${NEAR_ROWS}`);
    return { places, skipped: 0, count: places.length < NEAR_ROWS ? places.length : countOf(run, relation, watcher) };
  }

  const [keys, count] = [orderOf(relation), countOf(run, relation, watcher)];
  const columns = keys.map(({ sql }, index) => `${sql} AS k${index}`).join(', ');
  const sampling = `SELECT ${columns} ${from(relation)} WHERE hash(${place}) % ${SAMPLED_ONE_IN} = 0 ${orderBy(keys)}`;
  const sample = run.remember(run.keyForResult(`table ${sampling}`), () => storeQuery(sampling, watcher));
  const margin = (MARGIN * Math.sqrt(sample.count)) / 2;
  const low = Math.floor((skipped / count) * sample.count - margin);
  const high = Math.ceil((end / count) * sample.count + margin);
  const before = (rank: number): string =>
    rank < 0 || rank >= sample.count ? String(rank >= 0) : precedes(keys, `${sample.name} WHERE rowid = ${rank}`);
  const passed = Number(integersFrom(`SELECT count(*) ${from(relation)} WHERE ${before(low)}`, 1, watcher)[0]);
  const places = placesOf(`${from(relation)} WHERE NOT ${before(low)} AND ${before(high)} ${orderBy(keys)}`);
  return passed <= skipped && passed + places.length >= Math.min(end, count)
    ? { places, skipped: passed, count }
    : all();
}

/** Whether a row comes before the one whose keys are in `source`. */
function precedes(keys: readonly OrderKey[], source: string): string {
  return keys.reduceRight((onTie, { sql, descending }, index) => {
    const bound = `(SELECT k${index} FROM ${source})`;
    return `(${sql} ${descending ? '>' : '<'} ${bound} OR (${sql} = ${bound} AND ${onTie}))`;
  }, 'false');
}

/** The one column of a query, which is a DOUBLE. */
export function numbersFrom(sql: string): Float64Array {
  const pieces = Array.from(
    database().query(sql),
    ({ size, columns }) => new Float64Array(present(columns[0]).data, 0, size),
  );
  const numbers = new Float64Array(pieces.reduce((total, { length }) => total + length, 0));
  let end = 0;
  for (const piece of pieces) numbers.set(piece, (end += piece.length) - piece.length);
  return numbers;
}
