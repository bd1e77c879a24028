/** SQL's aggregate functions, as ECL's. Each gives NULL for no rows, where ECL has a cleared value. */
import type { Lambda } from '../../../ir/node.js';
import type { Held } from '../../../ir/operator.js';
import type { Aggregate, AggregateKind } from '../../../ir/operators/grouping.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import type { ScalarType } from '../../../language/types/type.js';
import { defaultValue } from '../../../language/values/defaults.js';
import { counter, exactDecimal, integer, MOST_ROWS, spanning, wrap } from './integers.js';
import { firstIn, sortKey } from './order/packing.js';
import { withinPartition } from './partitions.js';
import { real } from './reals.js';
import { from, type OrderKey, type Relation } from './relation.js';
import type { Host, Scope } from './scope.js';
import { carriedBy, carrierOf, expectTerm, termOf, truth, type IntegerTerm, type Term } from './term.js';
import { literal, unlessNull } from './values.js';

/** An aggregate of the rows that pass its own filter and all of `tests`. */
export function aggregate(parts: Held<Aggregate>, input: Relation, scope: Scope, tests: readonly Lambda[] = []): Term {
  const [{ kind }, type] = [parts, parts.type as ScalarType];
  const perRow = (part: Lambda | undefined): Term | undefined => part && scope.term(scope.enter(part, input.row));
  const [value, second] = [parts.value, parts.second].map(perRow);
  const condition = [parts.filter, ...tests].flatMap((test) => perRow(test)?.sql ?? []).join(' AND ');
  const over = (call: string): string => (condition ? `(${call} FILTER (WHERE ${condition}))` : call);
  if (!value) return kind === 'COUNT' ? counter(over('count(*)')) : truth(`(${over('count(*)')} > 0)`);
  if (kind === 'SUM') return sum(over(`sum(${carrierOf(value)})`), value, type);
  if (kind !== 'MIN' && kind !== 'MAX') return real(statistic(kind, value, second ?? value, over));

  const [key, carrier] = [present(scope.keys([value], type, true)[0]), carrierOf(value)];
  if (key === carrier) return carriedBy(value, over(`${kind}(${key})`));
  // Of values that compare as equal and yet differ, such as 'a' and 'a ', ECL keeps the first.
  const order = [{ sql: key, descending: kind === 'MAX' }, ...withinPartition(input)];
  return carriedBy(value, over(firstIn(order, carrier)));
}

export function orCleared(total: Term, { type }: Held<Aggregate>): Term {
  return termOf(unlessNull(total, literal(defaultValue(type), type)));
}

/** To sort a list once it is made is several times quicker than to give `list` an ORDER BY. */
export function listInOrder(sql: string, order: readonly OrderKey[], filter = ''): string {
  const listOf = (each: string): string => `list(${each}) ${filter}`;
  return order.length > 0 ? `list_select(${listOf(sql)}, list_grade_up(${listOf(sortKey(order))}))` : listOf(sql);
}

/** `sql` adds up any number of values of a term. */
export function exactSum(sql: string, { low, high, scale }: IntegerTerm): IntegerTerm {
  return integer(sql, spanning([0n, low * MOST_ROWS, high * MOST_ROWS]), scale);
}

/** DuckDB adds integers in 128 bits, which wrapped once is what ECL gets by wrapping at each step. */
function sum(sql: string, value: Term, type: ScalarType): Term {
  if (type.kind === 'real') return real(`${sql}::DOUBLE`);
  const total = exactSum(sql, expectTerm(value, 'integer'));
  return type.kind === 'integer' ? wrap(total, type) : exactDecimal(total);
}

/** From plain sums, as in `accumulators.ts`. DuckDB's own functions round differently. */
function statistic(kind: AggregateKind, x: Term, y: Term, over: (call: string) => string): string {
  const count = `${over('count(*)')}::DOUBLE`;
  const total = (a: Term, b?: Term): string => `${over(`sum(${b ? `${a.sql} * ${b.sql}` : carrierOf(a)})`)}::DOUBLE`;
  if (kind === 'AVE') return `(${total(x)} / ${count})`;
  if (kind !== 'CORRELATION') return `((${total(x, y)} - (${total(x)} * ${total(y)}) / ${count}) / ${count})`;
  const moment = (a: Term, b: Term): string => `(${count} * ${total(a, b)} - ${total(a)} * ${total(b)})`;
  const spread = `sqrt(${moment(x, x)} * ${moment(y, y)})`;
  return `(CASE WHEN ${spread} = 0 THEN 0 ELSE ${moment(x, y)} / ${spread} END)`;
}

/** Whether more than `most` rows are alike in some keys. */
export function hasCrowds(rows: Relation, keys: readonly string[], most: number, host: Host): boolean {
  const rest = `${from(rows)} ${keys.length > 0 ? `GROUP BY ${keys.join(', ')}` : ''} HAVING count(*) > ${most}`;
  return Boolean(host.counts(['count(*)'], from({ sql: `SELECT count(*) ${rest}` }))?.[0]);
}
