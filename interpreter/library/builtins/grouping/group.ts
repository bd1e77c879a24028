import { activate } from '../../../compiler/check/binding/current-rows.js';
import { inputOfSort, sortedGroups, ungrouped } from '../../../compiler/check/binding/groups.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { checkKeys, keysOperand } from '../../../compiler/check/datasets/keys.js';
import { isWord } from '../../../compiler/syntax/tree.js';
import type { Dataset } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { datasetType } from '../../../language/types/type.js';
import { PAIRS } from '../samples.js';

function checkGroup(args: BuiltinCall): Dataset {
  if (!args.hasBrackets)
    args.reject('GROUP alone can stand only as the first argument of an aggregate, as in COUNT(GROUP).');
  const input = ungrouped(args.dataset());
  const options = args.options('ALL', 'SORTED', 'UNSORTED', 'LOCAL');
  const criteria = args.rest();
  const type = datasetType(input.type.record, true);
  if (criteria.length === 0) return input;
  if (criteria.length === 1 && isWord(criteria[0], 'ROW')) return op.groupEachRow.make(type, { input });
  const active = activate(args.scope, input);
  const keys = keysOperand(checkKeys(criteria, active), active);
  if (!options.has('ALL')) return op.group.make(type, { input, keys });
  return sortedGroups(inputOfSort(input, keys, options.has('LOCAL')), keys);
}

export const grouping: readonly Builtin[] = [
  {
    name: 'GROUP',
    signatures: ['GROUP(dataset, key, ... [, ALL])', 'GROUP(dataset, ROW)', 'GROUP(dataset)'],
    help: 'Splits neighbouring rows with equal keys into groups, which later operators treat one at a time. ALL sorts first.',
    example: `${PAIRS}SORT(GROUP(ds, k), n);`,
    check: checkGroup,
  },
  {
    name: 'GROUPED',
    signatures: ['GROUPED(dataset, key, ...)'],
    help: 'States that a dataset is already grouped by these keys.',
    example: `${PAIRS}GROUPED(ds, k);`,
    check: checkGroup,
  },
  {
    name: 'UNGROUP',
    signatures: ['UNGROUP(dataset)'],
    help: 'The same rows, with no groups.',
    example: `${PAIRS}UNGROUP(GROUP(ds, k));`,
    check: (args) => ungrouped(args.dataset()),
  },
];
