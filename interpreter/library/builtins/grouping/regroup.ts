import { requireGroups } from '../../../compiler/check/binding/groups.js';
import { takeDatasets } from '../../../compiler/check/conversions/dataset-sets.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import * as op from '../../../ir/operators/index.js';
import { PAIRS } from '../samples.js';

export const regroup: Builtin = {
  name: 'REGROUP',
  signatures: ['REGROUP(grouped, ...)'],
  help: 'Joins the first groups of several datasets into one group, then their second groups, and so on.',
  example: `${PAIRS}REGROUP(GROUP(ds, k), GROUP(ds(n > 1), k));`,
  check(args) {
    const inputs = takeDatasets(args);
    const { type } = requireGroups(inputs[0], 'REGROUP', args.span);
    return op.regroup.make(type, { inputs, span: args.span });
  },
};
