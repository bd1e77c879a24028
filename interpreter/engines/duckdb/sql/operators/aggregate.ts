import type { Node, Variable } from '../../../../ir/node.js';
import * as op from '../../../../ir/operators/index.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { aggregate, orCleared } from '../aggregates.js';
import { counter } from '../integers.js';
import { firstIn } from '../order/packing.js';
import { partitionOf, withinPartition } from '../partitions.js';
import { ascending, between, from, select, type Relation } from '../relation.js';
import { Scope } from '../scope.js';
import { carriedBy, carrierOf, mapTerms, opaque, truth, type Shape, type Term } from '../term.js';
import { unlessNull } from '../values.js';
import { applyTransform } from './row-by-row.js';
import { translateKeys, type Translator } from './translator.js';

function oneRow(row: Shape, source: string): Relation {
  return select(row, [ascending('0')], source, true);
}

export const countRows: Translator<typeof op.countRows> = {
  translate: (_node, [input]) => oneRow(counter('count(*)'), from(input)),
};

export const hasRows: Translator<typeof op.hasRows> = {
  translate: (_node, [input]) => oneRow(truth('count(*) > 0'), from(between({ ...input, isInOrder: true }, 1, 1))),
};

export const aggregateRows: Translator<typeof op.aggregateRows> = {
  translate({ parts }, [input], host) {
    const scope = Scope.over(input, host);
    return oneRow(orCleared(aggregate(parts.aggregate, input, scope), parts.aggregate), scope.from);
  },
};

export const crossTab: Translator<typeof op.crossTab> = {
  isHeavy: true,
  condenses: true,
  // With no keys it gives a row even for no rows, and only a group is sure to have some.
  partitions: ({ parts: { input, summary } }) =>
    summary.keys.length > 0 || (input.kind === 'variable' && input.dataset !== undefined),
  translate({ parts: { summary } }, [input], host) {
    const scope = Scope.over(input, host);
    const keys = [...partitionOf(input), ...translateKeys(summary.keys, input.row, scope, true)];
    const totals = summary.aggregates.map((each) => {
      const total = aggregate(each, input, scope);
      return keys.length === 0 || each.filter ? orCleared(total, each) : total;
    });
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
        isKey(term) ? term : carriedBy(term, firstIn(withinPartition(input), carrierOf(term))),
      );
      if (keys.length > 0) return first;
      const overNoRows = new Scope(host, undefined);
      overNoRows.define(firstRow, overNoRows.shape(summary.cleared));
      return unlessNull(first, overNoRows.shape(node));
    });

    // Constants and subqueries cannot stand in GROUP BY as they can elsewhere, so the keys are given by position.
    const distinct = [...new Set(keys.map(({ sql }) => sql))];
    const heads = distinct.map(opaque);
    const groupBy = keys.length > 0 ? `GROUP BY ${distinct.map((_, index) => index + 1).join(', ')}` : '';
    const order = keys.length > 0 ? keys : [ascending('0')];
    const groups = select([heads, firsts, totals], order, `${scope.from} ${groupBy}`, false);

    const [, firstColumns = [], totalColumns = []] = groups.row as readonly (readonly Shape[])[];
    const outer = Scope.over(groups, host);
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
