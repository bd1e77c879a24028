import { activate } from '../../../compiler/check/binding/current-rows.js';
import { sortedGroups } from '../../../compiler/check/binding/groups.js';
import { takeDatasets } from '../../../compiler/check/conversions/dataset-sets.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkKeys, keysOperand } from '../../../compiler/check/datasets/keys.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { PAIRS } from '../samples.js';

export const cogroup: Builtin = {
  name: 'COGROUP',
  signatures: ['COGROUP(dataset, ..., GROUPBY(key, ...))'],
  help: 'The rows of several datasets together, in one group for each key.',
  example: `${PAIRS}COGROUP(ds, ds(n > 1), GROUPBY(k));`,
  check(args) {
    const criteria =
      args.options('GROUPBY').arguments('GROUPBY') ??
      args.reject('COGROUP needs GROUPBY(key, ...).', args.span, C.cogroupWithoutKeys);
    const inputs = takeDatasets(args);
    const active = activate(args.scope, inputs[0]);
    return sortedGroups(op.append.make(inputs[0].type, { inputs }), keysOperand(checkKeys(criteria, active), active));
  },
};
