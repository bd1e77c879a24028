import type { Builtin } from '../check/builtin.js';
import { takeDatasets } from '../check/dataset-sets.js';
import { requireGroups } from '../check/groups.js';
import { call, datum } from '../ir/build.js';
import { regroup as regroupRoutine } from '../runtime/operators/regroup.js';
import { PAIRS } from './samples.js';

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
