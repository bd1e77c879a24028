import { present } from '../../../../language/diagnostics/diagnostic.js';
import { bundled } from '../../../../ir/build.js';
import type { Node } from '../../../../ir/node.js';
import type { AggregateKind } from '../../../javascript/operators/grouping/accumulators.js';
import type { ScalarType } from '../../../../language/types/type.js';
import { defaultValue } from '../../../../language/values/defaults.js';
import { staticValue } from '../calls.js';
import { counter, exactDecimal, integer, MOST_ROWS, spanning, wrap } from '../integers.js';
import { real } from '../reals.js';
import { ascending, between, from, orderBy, orderOf, select, type Relation } from '../relation.js';
import { Scope } from '../scope.js';
import { carriedBy, carrierOf, expectTerm, mapTerms, refuse, termOf, truth, type Shape, type Term } from '../term.js';
import { literal, unlessNull } from '../values.js';
import { applyTransform } from './row-by-row.js';
import { keysIn, translateKeys, type Translator } from './translator.js';

function oneRow(row: Shape, input: Relation): Relation {
  return select(row, [ascending('0')], from(input), true);
}

export const countRows: Translator = { translate: (_node, [input]) => oneRow(counter('count(*)'), input) };

export const hasRows: Translator = {
  translate: (_node, [input]) => oneRow(truth('count(*) > 0'), between({ ...input, isInOrder: true }, 1, 1)),
};

export const aggregateRows: Translator = {
  translate: ({ operands: [, parts] }, [input], host) =>
    oneRow(aggregate(present(parts), input, new Scope(host, from(input)), true), input),
};

/** One of `Aggregate`. For no rows SQL gives NULL, and ECL a cleared value. */
function aggregate(parts: Node, input: Relation, scope: Scope, mayHaveNoRows: boolean): Term {
  const kind = staticValue(bundled(parts, 'kind')) as AggregateKind;
  const type = staticValue(bundled(parts, 'type')) as ScalarType;
  const perRow = (name: string): Term | undefined =>
    bundled(parts, name) && scope.term(scope.enter(bundled(parts, name), input.row));
  const [value, second, condition] = [perRow('value'), perRow('second'), perRow('filter')];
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

/** From plain sums, as in `runtime/accumulators.ts`. DuckDB's own functions round differently. */
function statistic(kind: AggregateKind, x: Term, y: Term, over: (call: string) => string): string {
  const count = `${over('count(*)')}::DOUBLE`;
  const total = (a: Term, b?: Term): string => `${over(`sum(${b ? `${a.sql} * ${b.sql}` : carrierOf(a)})`)}::DOUBLE`;
  if (kind === 'AVE') return `(${total(x)} / ${count})`;
  if (kind !== 'CORRELATION') return `((${total(x, y)} - (${total(x)} * ${total(y)}) / ${count}) / ${count})`;
  const moment = (a: Term, b: Term): string => `(${count} * ${total(a, b)} - ${total(a)} * ${total(b)})`;
  const spread = `sqrt(${moment(x, x)} * ${moment(y, y)})`;
  return `(CASE WHEN ${spread} = 0 THEN 0 ELSE ${moment(x, y)} / ${spread} END)`;
}

export const crossTab: Translator = {
  isHeavy: true,
  condenses: true,
  translate({ operands: [, parts] }, [input], host) {
    const scope = new Scope(host, from(input));
    const keys = translateKeys(bundled(parts, 'keys'), input.row, scope, true);
    const summarise = present(bundled(parts, 'summarise'));
    if (summarise.kind !== 'lambda') return refuse('this form of TABLE');
    const totals = present(bundled(parts, 'aggregates')).operands.map((each) =>
      aggregate(each, input, scope, keys.length === 0),
    );

    const keyNodes = keysIn(bundled(parts, 'keys')).map(({ value }) => present(value.operands[0]));
    const wanted = partsOfRow(present(summarise.operands[0]), present(summarise.parameters[0]), keyNodes);
    scope.define(present(summarise.parameters[0]), input.row);
    const isKey = (term: Term): boolean => keys.some(({ sql }) => sql === carrierOf(term));
    const firsts = wanted.map((node) => {
      const first = mapTerms(scope.shape(node), (term) =>
        isKey(term) ? term : carriedBy(term, `first(${carrierOf(term)} ${orderBy(orderOf(input))})`),
      );
      if (keys.length > 0) return first;
      const overNoRows = new Scope(host, undefined);
      overNoRows.define(present(summarise.parameters[0]), overNoRows.shape(present(bundled(parts, 'cleared'))));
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
    outer.define(present(summarise.parameters[1]), totalColumns);
    return applyTransform(groups, outer, outer.transformed(present(summarise.operands[0])));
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
