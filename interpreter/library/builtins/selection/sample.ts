import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkInteger } from '../../../compiler/check/core/expect.js';
import { perGroup } from '../../../compiler/check/binding/groups.js';
import { call } from '../../../ir/build.js';
import { sample as sampleRoutine } from '../../../engines/javascript/operators/selection/sample.js';
import { NUMBERS } from '../samples.js';

export const sample: Builtin = {
  name: 'SAMPLE',
  signatures: ['SAMPLE(dataset, interval [, first])'],
  help: 'One row in every so many, starting again in each group.',
  example: `${NUMBERS}SAMPLE(ds, 2);`,
  check(args) {
    const input = args.dataset();
    const interval = checkInteger(args.next('an interval'), args.scope);
    args.options();
    const start = args.optional();
    const first = start ? checkInteger(start, args.scope) : 1;
    return perGroup(input, args.scope, (rows) => call(sampleRoutine, rows.type, rows, interval, first));
  },
};
