import type { Lambda, Node, Variable } from '../../../../ir/node.js';
import type { Held } from '../../../../ir/operator.js';
import type { Aggregate, AggregateKind } from '../../../../ir/operators/grouping.js';
import * as op from '../../../../ir/operators/index.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { ScalarType } from '../../../../language/types/type.js';
import { defaultValue } from '../../../../language/values/defaults.js';
import { counter, exactDecimal, integer, MOST_ROWS, spanning, wrap } from '../integers.js';
import { real } from '../reals.js';
import { ascending, between, from, orderBy, orderOf, select, type Relation } from '../relation.js';
import { Scope } from '../scope.js';
import { carriedBy, carrierOf, expectTerm, mapTerms, termOf, truth, type Shape, type Term } from '../term.js';
import { literal, unlessNull } from '../values.js';
import { applyTransform } from './row-by-row.js';
import { translateKeys, type Translator } from './translator.js';

function oneRow(row: Shape, input: Relation): Relation {
  return select(row, [ascending('0')], from(input), true);
}

export const countRows: Translator<typeof op.countRows> = {
  translate: (_node, [input]) => oneRow(counter('count(*)'), input),
};

export const hasRows: Translator<typeof op.hasRows> = {
  translate: (_node, [input]) => oneRow(truth('count(*) > 0'), between({ ...input, isInOrder: true }, 1, 1)),
};

export const aggregateRows: Translator<typeof op.aggregateRows> = {
  translate: ({ parts }, [input], host) =>
    oneRow(aggregate(parts.aggregate, input, new Scope(host, from(input)), true), input),
};

/** For no rows SQL gives NULL, and ECL a cleared value. */
function aggregate(parts: Held<Aggregate>, input: Relation, scope: Scope, mayHaveNoRows: boolean): Term {
  const [{ kind }, type] = [parts, parts.type as ScalarType];
  const perRow = (part: Lambda | undefined): Term | undefined => part && scope.term(scope.enter(part, input.row));
  const [value, second, condition] = [parts.value, parts.second, parts.filter].map(perRow);
  const over = (call: string): string => (condition ? `(${call} FILTER (WHERE ${condition.sql}))` : call);
  if (!value) return kind === 'COUNT' ? counter(over('count(*)')) : truth(`(${over('count(*)')} > 0)`);

  let result: Term;
  if (kind === 'SUM') result = sum(over(`sum(${carrierOf(value)})`), value, type);
  else if (kind === 'MIN' || kind === 'MAX') {
    const key = present(scope.keys([value], type, true)[0]);
    // Of values that compare as equal and yet differ, such as 'a' and 'a ', ECL keeps the first.
    const first = (): string => orderBy([{ sql: key, descending: kind === 'MAX' }, ...orderOf(input)]);
    const carrier = carrierOf(value);
    result = carriedBy(value, over(key === carrier ? `${kind}(${key})` : `first(${carrier} ${first()})`));
  } else result = real(statistic(kind, value, second ?? value, over));
  return mayHaveNoRows || condition ? termOf(unlessNull(result, literal(defaultValue(type), type))) : result;
}

/** DuckDB adds integers in 128 bits, which wrapped once is what ECL gets by wrapping at each step. */
function sum(sql: string, value: Term, type: ScalarType): Term {
  if (type.kind === 'real') return real(`${sql}::DOUBLE`);
  const { low, high, scale } = expectTerm(value, 'integer');
  const total = integer(sql, spanning([0n, low * MOST_ROWS, high * MOST_ROWS]), scale);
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

export const crossTab: Translator<typeof op.crossTab> = {
  isHeavy: true,
  condenses: true,
  translate({ parts: { summary } }, [input], host) {
    const scope = new Scope(host, from(input));
    const keys = translateKeys(summary.keys, input.row, scope, true);
    const totals = summary.aggregates.map((each) => aggregate(each, input, scope, keys.length === 0));
    const { body, parameters } = summary.summarise;
    const [firstRow, totalsRow] = parameters as [Variable, Variable];
    const wanted = partsOfRow(
      body,
      firstRow,
      summary.keys.map(({ value }) => value.body),
    );
    scope.define(firstRow, input.row);
    const isKey = (term: Term): boolean => keys.some(({ sql }) => sql === carrierOf(term));
    const firsts = wanted.map((node) => {
      const first = mapTerms(scope.shape(node), (term) =>
        isKey(term) ? term : carriedBy(term, `first(${carrierOf(term)} ${orderBy(orderOf(input))})`),
      );
      if (keys.length > 0) return first;
      const overNoRows = new Scope(host, undefined);
      overNoRows.define(firstRow, overNoRows.shape(summary.cleared));
      return unlessNull(first, overNoRows.shape(node));
    });

    // Constants and subqueries cannot stand in GROUP BY as they can elsewhere, so the keys are given by position.
    const distinct = [...new Set(keys.map(({ sql }) => sql))];
    const heads = distinct.map((sql): Term => truth(sql));
    const groupBy = keys.length > 0 ? `GROUP BY ${distinct.map((_, index) => index + 1).join(', ')}` : '';
    const order = keys.length > 0 ? keys : [ascending('0')];
    const groups = select([heads, firsts, totals], order, `${from(input)} ${groupBy}`, false);

    const [, firstColumns = [], totalColumns = []] = groups.row as readonly (readonly Shape[])[];
    const outer = new Scope(host, from(groups));
    wanted.forEach((node, index) => outer.define(node, present(firstColumns[index])));
    outer.define(totalsRow, totalColumns);
    return applyTransform(groups, outer, outer.transformed(body));
  },
};

/** What a summary reads of its group's first row: keys where it can, and otherwise fields. */
function partsOfRow(summary: Node, row: Node, keys: readonly Node[]): Node[] {
  const [parts, seen] = [[] as Node[], new Set<Node>()];
  const isPath = (node: Node): boolean => node === row || (node.kind === 'field' && node.operands.every(isPath));
  const visit = (node: Node): void => {
    if (seen.has(node) || !node.free.some((variable) => variable === row)) return;
    seen.add(node);
    if (keys.includes(node) || isPath(node)) parts.push(node);
    else node.operands.forEach(visit);
  };
  visit(summary);
  return parts;
}
