import type { Builtin } from '../check/builtin.js';
import { perGroup, ungrouped } from '../check/groups.js';
import { checkKeys, keysOperand } from '../check/keys.js';
import { activate } from '../check/rows.js';
import { call } from '../ir/build.js';
import { group } from '../runtime/operators/group.js';
import { sort } from '../runtime/operators/sort.js';
import { datasetType } from '../types/type.js';
import { PAIRS } from './samples.js';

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
