/**
 * Windows over rows that come in order. DuckDB computes one that has no PARTITION BY as the rows go by, which with a sort
 * before it takes half the time of any other, and leaves the rows in order. So a partition is told by its first row: a
 * sum within it is the sum of all the rows so far, less what that was before the partition began.
 *
 * A join after the sort would stop them from streaming, and so no operand may have a subquery.
 */
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { from } from '../relation.js';
import { GIVE_UP } from '../term.js';
import { FUNCTIONS, type Column } from './columns.js';

/** To add a flood to a sum of smaller reals and take it away again leaves exactly zero. */
const [FLOOD, LARGEST_ADDED] = ['1e300', '1e250'];

const overAll = (kind: Column['kind'], operand = ''): string => FUNCTIONS[kind](operand, '');

/** What a function within each partition is made from. */
interface Restart {
  readonly operand: string;
  /** The test for a partition's first row. */
  readonly starts: string;
  /** The same function over all the rows. */
  readonly whole: string;
  /** Gives a column for the latest value of some SQL that is not NULL. */
  readonly last: (sql: string) => string;
}

/** The value in the first row of the partition. */
const atStart = ({ starts, last }: Restart, value: string): string => last(`CASE WHEN ${starts} THEN ${value} END`);

/** Whether a test has held in any row of the partition so far. */
const hasHeld = ({ starts, last }: Restart, test: string): string =>
  last(`CASE WHEN ${test} THEN true WHEN ${starts} THEN false END`);

const RESTARTED: Partial<Record<Column['kind'], (each: Restart) => string>> = {
  place: (each) => `${each.whole} - ${atStart(each, each.whole)} + 1`,
  previous: ({ starts, whole }) => `CASE WHEN NOT ${starts} THEN ${whole} END`,
  last: (each) => `CASE WHEN ${hasHeld(each, `${each.operand} IS NOT NULL`)} THEN ${each.whole} END`,
  sum: (each) => `${each.whole} - ${atStart(each, `coalesce(${each.whole}, 0) - coalesce(${each.operand}, 0)`)}`,
  bool_or: (each) => hasHeld(each, each.operand),
  bool_and: (each) => `NOT ${hasHeld(each, `NOT ${each.operand}`)}`,
};

export function canStream(kind: Column['kind'], isDivided: boolean): boolean {
  return kind in RESTARTED || kind === 'realSum' || (!isDivided && ['opening', 'min', 'max'].includes(kind));
}

/** The rows of a query, with more columns. Their keys are all that divide the rows. */
export function streamed(query: string, columns: readonly Column[]): string {
  // The columns that have the same keys share one test, which is named after the first of them.
  const startOf = ({ keys }: Column): string =>
    `${present(columns.find((each) => each.keys.join() === keys.join())).name}_starts`;
  const [inner, lasts, outer, realSums] = [new Set<string>(), [] as string[], [] as string[], [] as Column[]];
  const define = (kind: Column['kind'], operand: string, name: string): string => {
    const column = `${overAll(kind, operand)} AS ${name}`;
    if (kind === 'last') lasts.push(column);
    else inner.add(column);
    return `s.${name}`;
  };
  for (const column of columns) {
    const { name, kind, operand, keys } = column;
    if (keys.length === 0) {
      define(kind, operand, name);
      continue;
    }
    const changes = keys.map((key) => `${key} IS DISTINCT FROM ${overAll('previous', key)}`);
    inner.add(`${[`${overAll('place')} = 1`, ...changes].join(' OR ')} AS ${startOf(column)}`);
    const restarted = RESTARTED[kind];
    if (!restarted) realSums.push(column);
    else {
      const whole = define(kind, operand, `${name}_whole`);
      const last = (sql: string): string => define('last', sql, `${name}_last`);
      outer.push(`${restarted({ operand: `(${operand})`, starts: `s.${startOf(column)}`, whole, last })} AS ${name}`);
    }
  }
  // Where one query streams several `last_value`s, DuckDB takes each from the row that the final one chose.
  const rows = [[...inner], ...lasts.map((column) => [column]), outer].reduce(withColumns, query);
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
