import { lambda, variable } from '../../../ir/build.js';
import { UNBOUND, type Lambda, type Node, type Typed, type Variable } from '../../../ir/node.js';
import { originOf } from '../../../ir/properties/origin.js';
import { substitute } from '../../../ir/rewrite.js';
import type { DatasetType, RecordType, Type } from '../../../language/types/type.js';
import type { Scope } from '../core/scope.js';

/** The scope of an operator's per-row arguments, and the way to make lambdas of what is checked in it. */
export interface Binder<Variables> {
  readonly scope: Scope;
  readonly variables: Variables;
  /** The parameters are all the variables, in the order in which they were given. */
  lambda(body: Node): Lambda;
}

/** Gives meanings to keywords: `bind(scope, { LEFT: record, COUNTER: INTEGER })`. */
export function bind<Types extends Record<string, Type>>(
  outer: Scope,
  types: Types,
): Binder<{ readonly [Keyword in keyof Types]: Variable & Typed<Types[Keyword]> }> {
  const entries = Object.entries(types).map(
    ([keyword, type]) => [keyword, variable(keyword, type, outer.depth)] as const,
  );
  const parameters = entries.map(([, parameter]) => parameter);
  return {
    scope: outer.binding(entries).with({ depth: outer.depth + 1 }),
    variables: Object.fromEntries(entries) as { [Keyword in keyof Types]: Variable & Typed<Types[Keyword]> },
    lambda: (body) => lambda(parameters, body),
  };
}

export interface ActiveDataset {
  readonly dataset: Typed<DatasetType>;
  readonly scope: Scope;
  readonly row: Variable & Typed<RecordType>;
  /** Makes each `dataset.field` in a node refer to `row`, also in definitions that were written elsewhere. */
  close(node: Node): Node;
  /** A lambda of the row. */
  lambda(body: Node): Lambda;
}

/** Brings the fields of a dataset into scope, as a filter or SORT does. */
export function activate(outer: Scope, dataset: Typed<DatasetType>): ActiveDataset {
  const row = variable('row', dataset.type.record, outer.depth, dataset);
  const rows = { ...outer.rows, active: [...outer.rows.active, { dataset, row }] };
  const origin = originOf(dataset);
  const close = (node: Node): Node => {
    const cursors = node.free.filter(
      (each) => each.level === UNBOUND && each.dataset && originOf(each.dataset) === origin,
    );
    return cursors.length === 0 ? node : substitute(node, new Map(cursors.map((cursor) => [cursor, row])));
  };
  const scope = outer.with({ rows: () => rows, depth: outer.depth + 1 });
  return { dataset, scope, row, close, lambda: (body) => lambda([row], close(body)) };
}

/**
 * The row that `dataset.field` reads. In `old := people.age > 60; people(old)` nothing is active where `old` is defined,
 * so it gets a free variable, which the filter binds later.
 */
export function currentRow(dataset: Typed<DatasetType>, scope: Scope): Typed<RecordType> {
  const origin = originOf(dataset);
  const active = scope.rows.active.findLast((each) => originOf(each.dataset) === origin);
  return active?.row ?? variable('row', dataset.type.record, UNBOUND, dataset);
}
