import { lambda, list, variable } from '../../../ir/build.js';
import type { Dataset, Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { keysOfLastSort, startsWithKeys, type Keys } from '../../../ir/properties/order.js';
import { originOf } from '../../../ir/properties/origin.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { datasetType, type RecordType } from '../../../language/types/type.js';
import type { Scope } from '../core/scope.js';

export function ungrouped(dataset: Dataset): Dataset {
  return dataset.type.grouped ? op.ungroup.make(datasetType(dataset.type.record), { input: dataset }) : dataset;
}

/**
 * Applies an operator to a dataset, or to each of its groups if it is grouped. Groups that come out empty are dropped.
 * So the other operators know nothing of grouping.
 */
export function perGroup(input: Dataset, scope: Scope, apply: (rows: Dataset) => Dataset): Dataset {
  if (!input.type.grouped) return apply(input);
  const rows = variable('group', datasetType(input.type.record), scope.depth, input);
  const result = ungrouped(apply(rows));
  const each = originOf(result) === originOf(input) ? op.narrowGroups : op.mapGroups;
  return each.make(datasetType(result.type.record, true), { input, operator: lambda([rows], result) });
}

export function datasetOfRows(record: RecordType, rows: readonly Node[]): Dataset {
  return list(datasetType(record), rows);
}

/** `what` names the operator and its form, such as "ROLLUP with GROUP". */
export function requireGroups(dataset: Dataset, what: string, span: Span): Dataset {
  if (dataset.type.grouped) return dataset;
  fail('not-grouped', `${what} needs a grouped dataset.`, span, {
    hint: 'Group it first, with GROUP(dataset, key).',
    number: C.notGrouped,
  });
}

/** One group for each key, in key order. */
export function sortedGroups(dataset: Dataset, keys: Keys): Dataset {
  const rows = ungrouped(dataset);
  return op.group.make(datasetType(rows.type.record, true), {
    input: op.sort.make(rows.type, { input: rows, keys }),
    keys,
  });
}

/**
 * The input of a SORT by `keys`. An earlier SORT may be dropped, unless it already gives that order. A LOCAL one drops
 * none, since on a cluster it depends on where the earlier one put the rows.
 */
export function inputOfSort(dataset: Dataset, keys: Keys, isLocal: boolean): Dataset {
  const earlier = isLocal ? undefined : keysOfLastSort(dataset);
  return earlier && !startsWithKeys(earlier, keys) ? op.sortedAgain.make(dataset.type, { input: dataset }) : dataset;
}
