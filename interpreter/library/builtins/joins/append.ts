import { takeDatasets } from '../../../compiler/check/conversions/dataset-sets.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import * as op from '../../../ir/operators/index.js';
import { NUMBERS } from '../samples.js';

export const append: Builtin = {
  name: '(+)',
  signatures: ['(+)(dataset, ...)'],
  help: 'The rows of several datasets, one dataset after another.',
  example: `${NUMBERS}(+)(ds, ds(n > 2), ORDERED);`,
  check(args) {
    args.flags('PULL');
    const inputs = takeDatasets(args);
    return op.append.make(inputs[0].type, { inputs });
  },
};
