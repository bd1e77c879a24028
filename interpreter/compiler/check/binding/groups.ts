import { fail } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { call, lambda, list, variable, type Operand } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import type { Key } from '../../../engines/javascript/operators/keys.js';
import { group, mapGroups, narrowGroups, ungroup } from '../../../engines/javascript/operators/grouping/group.js';
import { sort } from '../../../engines/javascript/operators/order/sort.js';
import { datasetType, type DatasetType, type RecordType } from '../../../language/types/type.js';
import { originOf } from './current-rows.js';
import type { Scope } from '../core/scope.js';

export type Dataset = Typed<DatasetType>;

export function ungrouped(dataset: Dataset): Dataset {
  return dataset.type.grouped ? call(ungroup, datasetType(dataset.type.record), dataset) : dataset;
}

/**
 * Applies an operator to a dataset, or to each of its groups if it is grouped. Groups that come out empty are dropped.
 * So operators' routines know nothing of grouping.
 */
export function perGroup(input: Dataset, scope: Scope, apply: (rows: Dataset) => Dataset): Dataset {
  if (!input.type.grouped) return apply(input);
  const rows = variable('group', datasetType(input.type.record), scope.depth, input);
  const result = ungrouped(apply(rows));
  const routine = originOf(result) === originOf(input) ? narrowGroups : mapGroups;
  return call(routine, datasetType(result.type.record, true), input, lambda([rows], result));
}

export function datasetOfRows(record: RecordType, rows: readonly Node[]): Dataset {
  return list(datasetType(record), rows);
}

/** `what` names the operator and its form, such as "ROLLUP with GROUP". */
export function requireGroups(dataset: Dataset, what: string, span: Span): Dataset {
  if (dataset.type.grouped) return dataset;
  fail('not-grouped', `${what} needs a grouped dataset.`, span, { hint: 'Group it first, with GROUP(dataset, key).' });
}

/** One group for each key, in key order. */
export function sortedGroups(dataset: Dataset, keys: Operand<readonly Key[]>): Dataset {
  const rows = ungrouped(dataset);
  return call(group, datasetType(rows.type.record, true), call(sort, rows.type, rows, keys), keys);
}
