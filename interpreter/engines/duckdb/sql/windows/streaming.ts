/**
 * Windows over rows that come in order. DuckDB computes one that has no PARTITION BY as the rows go by, which with a sort
 * before it takes half the time of any other, and leaves the rows in order. So a partition is told by its first row: a
 * sum within it is the sum of all the rows so far, less what that was before the partition began.
 */
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { from } from '../relation.js';
import { GIVE_UP } from '../term.js';
import { FUNCTIONS, type Column } from './columns.js';

/** To add a flood to a sum of smaller reals and take it away again leaves exactly zero. */
const [FLOOD, LARGEST_ADDED] = ['1e300', '1e250'];

const overAll = (kind: Column['kind'], operand = ''): string => FUNCTIONS[kind](operand, '');

/** The value in the first row of the partition. */
const atStart = (starts: string, value: string): string => overAll('last', `CASE WHEN ${starts} THEN ${value} END`);

/** Whether a test has held in any row of the partition so far. */
const hasHeld = (starts: string, test: string): string =>
  overAll('last', `CASE WHEN ${test} THEN true WHEN ${starts} THEN false END`);

/** A function within each partition, given the test for a partition's first row and the function over all the rows. */
const RESTARTED: Partial<Record<Column['kind'], (operand: string, starts: string, whole: string) => string>> = {
  place: (_operand, starts, whole) => `${whole} - ${atStart(starts, whole)} + 1`,
  previous: (_operand, starts, whole) => `CASE WHEN NOT ${starts} THEN ${whole} END`,
  last: (operand, starts, whole) => `CASE WHEN ${hasHeld(starts, `${operand} IS NOT NULL`)} THEN ${whole} END`,
  sum: (operand, starts, whole) => `${whole} - ${atStart(starts, `coalesce(${whole}, 0) - coalesce(${operand}, 0)`)}`,
  bool_or: (operand, starts) => hasHeld(starts, operand),
  bool_and: (operand, starts) => `NOT ${hasHeld(starts, `NOT ${operand}`)}`,
};

export function canStream(kind: Column['kind'], isDivided: boolean): boolean {
  return kind in RESTARTED || kind === 'realSum' || (!isDivided && ['opening', 'min', 'max'].includes(kind));
}

/** The rows of a query, with more columns. Their keys are all that divide the rows. */
export function streamed(query: string, columns: readonly Column[]): string {
  // The columns that have the same keys share one test, which is named after the first of them.
  const startOf = ({ keys }: Column): string =>
    `${present(columns.find((each) => each.keys.join() === keys.join())).name}_starts`;
  const [inner, outer, realSums] = [new Set<string>(), [] as string[], [] as Column[]];
  for (const column of columns) {
    const { name, kind, operand, keys } = column;
    if (keys.length === 0) {
      inner.add(`${overAll(kind, operand)} AS ${name}`);
      continue;
    }
    const changes = keys.map((key) => `${key} IS DISTINCT FROM ${overAll('previous', key)}`);
    inner.add(`${[`${overAll('place')} = 1`, ...changes].join(' OR ')} AS ${startOf(column)}`);
    const restarted = RESTARTED[kind];
    if (!restarted) realSums.push(column);
    else {
      inner.add(`${overAll(kind, operand)} AS ${name}_whole`);
      outer.push(`${restarted(`(${operand})`, `s.${startOf(column)}`, `s.${name}_whole`)} AS ${name}`);
    }
  }
  const rows = withColumns(withColumns(query, [...inner]), outer);
  return realSums.reduce((sql, column) => withRealSum(sql, column, `s.${startOf(column)}`), rows);
}

/** What was rounded cannot be subtracted. So two rows are put before each partition, which bring the sum back to zero. */
function withRealSum(query: string, { name, operand }: Column, starts: string): string {
  const floods = withColumns(query, [`unnest(CASE WHEN ${starts} THEN [1, -1, 0] ELSE [0] END) AS ${name}_floods`]);
  const step = `CASE WHEN s.${name}_floods <> 0 THEN s.${name}_floods * ${FLOOD}
    WHEN abs(${operand}) > ${LARGEST_ADDED} THEN ${GIVE_UP} ELSE ${operand} END`;
  const sums = withColumns(floods, [`${overAll('realSum', step)} AS ${name}`]);
  return `SELECT * ${from({ sql: sums })} WHERE s.${name}_floods = 0`;
}

function withColumns(sql: string, columns: readonly string[]): string {
  return columns.length > 0 ? `SELECT s.*, ${columns.join(', ')} ${from({ sql })}` : sql;
}
