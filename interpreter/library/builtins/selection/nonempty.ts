import { takeDatasets } from '../../../compiler/check/conversions/dataset-sets.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { deferred } from '../../../ir/build.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { NUMBERS } from '../samples.js';

export const nonempty: Builtin = {
  name: 'NONEMPTY',
  signatures: ['NONEMPTY(dataset, ...)'],
  help: 'The first of the datasets that has any rows.',
  example: `${NUMBERS}NONEMPTY(ds(n > 9), ds(n > 2), ds);`,
  check(args) {
    const inputs = takeDatasets(args, C.incompatibleTypes);
    return op.nonEmpty.make(inputs[0].type, { inputs: inputs.map(deferred) });
  },
};
