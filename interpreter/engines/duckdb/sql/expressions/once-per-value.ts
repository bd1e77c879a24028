/**
 * A costly function of one column is computed once for each value that the column has, if those are few:
 *
 *     FROM orders s JOIN (SELECT day, f(day) FROM orders GROUP BY day) …
 */
import type { Node } from '../../../../ir/node.js';
import { anywhere } from '../../../../ir/rewrite.js';
import { unlessThrown } from '../../../../language/diagnostics/unless-thrown.js';
import { isScalar } from '../../../../language/types/type.js';
import { partitionKey } from '../nested/links.js';
import { from } from '../relation.js';
import type { Scope } from '../scope.js';
import { carriedBy, carrierOf, opaque, Untranslatable, type Term } from '../term.js';

const SAMPLED_ROWS = 8000;
const ROWS_PER_VALUE = 8;

/** About how long each function takes, in units of the time that it takes to group and join by an integer. */
const COSTS: readonly (readonly [RegExp, number])[] = [
  [/\b(regexp_(replace|extract\w*)|levenshtein|string_split|translate|javascript_\w+)\(/g, 6],
  [/\b(regexp_matches|strftime)\(/g, 3],
  [/\b(make_date|upper|lower|replace|reverse|substring)\(/g, 1],
];

/** Text takes this many times as long as an integer, unless it has so few values that they stay in the cache. */
const [COST_OF_TEXT, FEW_TEXTS] = [5, 1024];

export function oncePerValue(node: Node, scope: Scope): Term | undefined {
  const { host, source } = scope;
  const field = isScalar(node.type) ? soleField(node) : undefined;
  // The rows are read twice over.
  if (!field || field === node || !source.base.isCheap || source.base.costlySteps || costOf(source.base.sql) > 0)
    return undefined;
  const [column, alone] = [unlessThrown(() => scope.term(field), Untranslatable), scope.inner(undefined)];
  if (!column || !/^s\.\w+$/.test(column.sql) || (column.kind !== 'text' && column.kind !== 'integer'))
    return undefined;
  alone.define(field, column);
  const term = unlessThrown(() => alone.term(node), Untranslatable);
  if (!term || costOf(term.sql) === 0) return undefined;

  const { values, rows } = sampled(column, scope);
  const isSlow = column.kind === 'text' && values > FEW_TEXTS && costOf(term.sql) < COST_OF_TEXT;
  if (isSlow || values * ROWS_PER_VALUE > (rows < SAMPLED_ROWS ? rows : (host.totalledRows ?? 0))) return undefined;
  const byValue = { sql: source.base.sql, row: [], order: [partitionKey(column.sql)], isInOrder: false };
  scope.hasSubquery = true;
  return carriedBy(
    term,
    source.summaryOf({ links: [opaque(column.sql)], rows: byValue }, true).column(carrierOf(term)),
  );
}

function costOf(sql: string): number {
  return COSTS.reduce((total, [pattern, cost]) => total + cost * (sql.match(pattern)?.length ?? 0), 0);
}

const hasDataset = anywhere(({ type }) => type.kind === 'dataset');
const fieldsRead = new WeakMap<Node, Node | undefined>();

/** The field of a row from which, with constants, a node is computed. */
function soleField(node: Node): Node | undefined {
  if (node.kind === 'field' && isPath(node)) return isScalar(node.type) ? node : undefined;
  // A set or a dictionary that comes from a dataset is better joined.
  if (
    node.kind === 'operator' ||
    node.operands.some((each) => each.free.length === 0 && hasDataset(each) && !isScalar(each.type))
  )
    return undefined;
  if (!fieldsRead.has(node)) {
    const [only, ...others] = new Set(node.operands.filter(({ free }) => free.length > 0).map(soleField));
    fieldsRead.set(node, others.length === 0 ? only : undefined);
  }
  return fieldsRead.get(node);
}

function isPath(node: Node): boolean {
  return node.kind === 'variable' || (node.kind === 'field' && isPath(node.row));
}

/** How many values a column has, by Chao's estimate from those that its first rows have just once and just twice. */
function sampled({ sql }: Term, { host, source }: Scope): { values: number; rows: number } {
  const sample = `SELECT ${sql} AS value ${from(source.base)} LIMIT ${SAMPLED_ROWS}`;
  const [rows = 0, seen = Infinity, once = 0, twice = 0] =
    host.counts(
      ['sum(n)', 'count(*)', 'count_if(n = 1)', 'count_if(n = 2)'],
      `FROM (SELECT count(*) AS n FROM (${sample}) GROUP BY value)`,
    ) ?? [];
  return { rows, values: seen + (rows < SAMPLED_ROWS ? 0 : (once * (once - 1)) / (2 * (twice + 1))) };
}
