/** The operators that make groups and work on them. See partitions.ts. */
import type { Node } from '../../../../ir/node.js';
import * as op from '../../../../ir/operators/index.js';
import { firstRow } from '../nested/summaries.js';
import { asPartitions, dividedAs, isPartitioned, ungrouped, withOrder } from '../partitions.js';
import { aliased, from, orderOf, select, type Relation } from '../relation.js';
import { linkedBy, RowSource } from '../row-source.js';
import { Scope, type Host, type Transformed } from '../scope.js';
import { opaque, refuse, type Nested } from '../term.js';
import { runsOf } from '../windows/runs.js';
import { equalKeys, type Translator } from './translator.js';

export const group: Translator<typeof op.group> = {
  partitions: true,
  translate: ({ parts: { keys } }, [input], host) => runsOf(input, equalKeys(keys, input, host), host),
};

export const groupEachRow: Translator<typeof op.groupEachRow> = {
  partitions: true,
  translate: (_node, [input]) =>
    withOrder(
      input,
      orderOf(input).map((key) => ({ ...key, divides: key.divides ?? 'groups' })),
    ),
};

export const ungroup: Translator<typeof op.ungroup> = {
  partitions: true,
  translate: (_node, [input]) => ungrouped(input),
};

export const mapGroups: Translator<typeof op.mapGroups> = {
  partitions: true,
  translate({ parts: { operator } }, [input], host) {
    const relationOf = (node: Node): Relation => {
      if (node === operator.parameters[0]) return asPartitions(input);
      return node.free.length > 0 ? host.operate(node, relationOf) : host.relationOf(node);
    };
    const result = relationOf(operator.body);
    return isPartitioned(result) ? dividedAs(input, result) : refuse('the same rows for every group');
  },
};

export const narrowGroups = mapGroups;

export const having: Translator<typeof op.having> = {
  partitions: true,
  translate({ parts: { test } }, [input], host) {
    const passing = rowForEachGroup(input, host, (scope, rows) => ({
      row: [],
      isKept: scope.condition(scope.enter(test, () => firstRow(rows, scope), rows)),
    }));
    const keys = aliased(passing, 'passing').order;
    const links = orderOf(input)
      .slice(0, keys.length)
      .map(({ sql }) => opaque(sql));
    return select(
      input.row,
      input.order,
      `${from(input)} SEMI JOIN (${passing.sql}) passing ON ${linkedBy(links, keys)}`,
      false,
    );
  },
};

export const rollupGroups: Translator<typeof op.rollupGroups> = {
  condenses: true,
  partitions: true,
  translate: ({ parts: { transform } }, [input], host) =>
    rowForEachGroup(input, host, (scope, rows) =>
      scope.transformed(scope.enter(transform, () => firstRow(rows, scope), rows)),
    ),
};

/** `make` is given the rows of the group. */
export function rowForEachGroup(
  grouped: Relation,
  host: Host,
  make: (scope: Scope, rows: Nested) => Transformed,
): Relation {
  const { source, partition } = RowSource.ofPartitions(asPartitions(grouped), host);
  const scope = new Scope(host, source);
  const { row, isKept } = make(scope, partition);
  return dividedAs(ungrouped(grouped), select(row, source.order, `${scope.from} WHERE ${isKept}`, false));
}
