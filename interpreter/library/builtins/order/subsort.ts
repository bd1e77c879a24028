import { activate } from '../../../compiler/check/binding/current-rows.js';
import { perGroup, ungrouped } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkKeys, keysOperand } from '../../../compiler/check/datasets/keys.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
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
    if (input.type.grouped && args.scope.isEager)
      args.refuse(C.subsortOfGroups, 'SUBSORT cannot take a grouped dataset.', 'SORT works within each group.');
    return perGroup(input, args.scope, (rows) => {
      const runs = op.group.make(datasetType(rows.type.record, true), { input: rows, keys: runKeys });
      return ungrouped(perGroup(runs, active.scope, (run) => op.sort.make(run.type, { input: run, keys: order })));
    });
  },
};
