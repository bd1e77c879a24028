/** The operators that make groups and work on them. See partitions.ts. */
import type { Node } from '../../../../ir/node.js';
import * as op from '../../../../ir/operators/index.js';
import { firstRow } from '../nested/summaries.js';
import { asPartitions, dividedAs, isPartitioned, partitionOf, ungrouped, withOrder } from '../partitions.js';
import { orderOf, select, type Relation } from '../relation.js';
import { partitionAt, RowSource } from '../row-source.js';
import { Scope, type Host, type Transformed } from '../scope.js';
import { refuse, type Nested } from '../term.js';
import { runsOf } from '../windows.js';
import { equalKeys, type Translator } from './translator.js';

export const group: Translator<typeof op.group> = {
  partitions: true,
  translate: ({ parts: { keys } }, [input], host) => runsOf(input, equalKeys(keys, input, host)),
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
    const [scope, groups] = [Scope.over(input, host), asPartitions(input)];
    const rows = partitionAt(partitionOf(groups), groups);
    const condition = scope.condition(scope.enter(test, () => firstRow(rows, scope), rows));
    return select(input.row, input.order, `${scope.from} WHERE ${condition}`, false);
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
