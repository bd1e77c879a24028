import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { perGroup, ungrouped } from '../../../compiler/check/binding/groups.js';
import { checkKeys, keysOperand } from '../../../compiler/check/datasets/keys.js';
import { activate } from '../../../compiler/check/binding/current-rows.js';
import { call } from '../../../ir/build.js';
import { group } from '../../../engines/javascript/operators/grouping/group.js';
import { sort } from '../../../engines/javascript/operators/order/sort.js';
import { datasetType } from '../../../language/types/type.js';
import { PAIRS } from '../samples.js';

export const subsort: Builtin = {
  name: 'SUBSORT',
  signatures: ['SUBSORT(dataset, {runKey, ...}, {[-]key, ...})'],
  help: 'Sorts each run of neighbouring rows that have equal run keys.',
  example: `${PAIRS}SUBSORT(ds, {k}, {n});`,
  check(args) {
    const input = args.dataset();
    const active = activate(args.scope, input);
    const runKeys = keysOperand(checkKeys([args.next('the keys of a run, in braces')], active), active);
    const order = keysOperand(checkKeys([args.next('keys to sort by, in braces')], active), active);
    args.options();
    return perGroup(input, args.scope, (rows) => {
      const runs = call(group, datasetType(rows.type.record, true), rows, runKeys);
      return ungrouped(perGroup(runs, active.scope, (run) => call(sort, run.type, run, order)));
    });
  },
};
