/**
 * The first few rows of a large relation. To sort for them reads every column of every row, where a filter on the first
 * key reads the other columns only of the rows that pass. So the last key that is wanted is guessed from a sample.
 */
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { from, orderBy, orderOf, select, type Relation } from '../relation.js';
import { termsOf } from '../term.js';

const SAMPLED_PERCENT = 6;
const FEW_ROWS = 10_000;
const FEW_COLUMNS = 2;

export function mayGuessLeaders(relation: Relation, count: number): boolean {
  const { isCheap = false, isInOrder, row } = relation;
  return isCheap && !isInOrder && count > 0 && count <= FEW_ROWS && termsOf(row).length > FEW_COLUMNS;
}

/** The rows up to the guess. If there are `count` of them, they are the first. */
export function likelyLeaders(relation: Relation, count: number): Relation {
  const key = present(orderOf(relation)[0]);
  // Three standard deviations make a guess that falls short rare.
  const expected = (count * SAMPLED_PERCENT) / 100;
  const taken = Math.ceil(expected + 3 * Math.sqrt(expected)) + 1;
  const sample = `SELECT ${key.sql} AS key ${from(relation)} USING SAMPLE ${SAMPLED_PERCENT} PERCENT (system, 1)`;
  const leaders = `FROM (${sample}) ${orderBy([{ ...key, sql: 'key' }])} LIMIT ${taken}`;
  const bound = key.descending ? `>= (SELECT min(key) FROM (${leaders}))` : `<= (SELECT max(key) FROM (${leaders}))`;
  return select(relation.row, relation.order, `${from(relation)} WHERE ${key.sql} ${bound}`, false);
}
