/** The runs of neighbouring rows that GROUP, DEDUP and ROLLUP work on. */
import { asGroup, isPartitioned, leadingKeys, partitionOf, withinPartition, withOrder } from '../partitions.js';
import { ascending, from, orderOf, select, type Relation } from '../relation.js';
import type { Host } from '../scope.js';
import { fieldOf, opaque, termsOf, type Shape } from '../term.js';
import { Windows } from './windows.js';

/**
 * Groups the runs of rows that are alike in `keys`. `follows` may give a further test that a row belongs with the one
 * before it.
 */
export function runsOf(
  input: Relation,
  keys: readonly string[],
  host: Host,
  follows?: (row: Shape, windows: Windows) => string,
): Relation {
  const leading = follows ? undefined : leadingKeys(input, keys);
  if (leading && (leading.length > 0 || isPartitioned(input))) {
    const dividers = partitionOf(input).length + leading.length;
    return withOrder(
      input,
      orderOf(input).map((key, index) => (index < dividers && !key.divides ? asGroup(key) : key)),
    );
  }
  // A key that is looked up makes a join, after which the rows are in no order.
  const isInOrder = input.isInOrder && !keys.some((key) => key.includes('(SELECT '));
  const keyed = select([input.row, keys.map(opaque)], orderOf(input), from(input), isInOrder);
  const [row, columns] = [fieldOf(keyed.row, 0), termsOf(fieldOf(keyed.row, 1)).map(({ sql }) => sql)];
  const grouped = (rows: Relation, dividers: readonly string[]): Relation => {
    const order = [...partitionOf(keyed), ...dividers.map(ascending).map(asGroup), ...withinPartition(keyed)];
    return { ...select(row, order, from(rows), rows.isInOrder), count: input.count };
  };
  if (leading) return grouped(keyed, ['0']);
  if (!follows && input.isCheap && isInOrder && !isPartitioned(input) && neverFall(keyed, columns, host))
    return { ...grouped(keyed, columns), isCheap: true };

  const windows = new Windows(keyed);
  const tests = columns.map((key) => `${key} = ${windows.add('previous', key)}`);
  if (follows) tests.push(follows(row, windows));
  const run = `${windows.add('sum', `CASE WHEN ${tests.join(' AND ')} THEN 0 ELSE 1 END`)}::BIGINT`;
  return grouped(windows.relation([run]), [run]);
}

/** A file that is grouped with no SORT is mostly sorted already. Its keys then tell its runs apart, with no numbering. */
function neverFall(rows: Relation, keys: readonly string[], host: Host): boolean {
  const windows = new Windows(rows);
  const falls = keys.reduceRight((later, key) => {
    const previous = windows.add('previous', key);
    return `(${key} < ${previous} OR ${key} = ${previous} AND ${later})`;
  }, 'false');
  const first = `SELECT 1 ${from(windows.relation([falls]))} WHERE ${falls} LIMIT 1`;
  return host.counts(['count(*)'], from({ sql: first }))?.[0] === 0;
}
