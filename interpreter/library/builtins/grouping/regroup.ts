import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { takeDatasets } from '../../../compiler/check/conversions/dataset-sets.js';
import { requireGroups } from '../../../compiler/check/binding/groups.js';
import { call, datum } from '../../../ir/build.js';
import { regroup as regroupRoutine } from '../../../engines/javascript/operators/grouping/regroup.js';
import { PAIRS } from '../samples.js';

export const regroup: Builtin = {
  name: 'REGROUP',
  signatures: ['REGROUP(grouped, ...)'],
  help: 'Joins the first groups of several datasets into one group, then their second groups, and so on.',
  example: `${PAIRS}REGROUP(GROUP(ds, k), GROUP(ds(n > 1), k));`,
  check(args) {
    const inputs = takeDatasets(args);
    const { type } = requireGroups(inputs[0], 'REGROUP', args.span);
    return call(regroupRoutine, type, inputs, datum(args.span));
  },
};
