import { perGroup } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkInteger } from '../../../compiler/check/core/expect.js';
import * as op from '../../../ir/operators/index.js';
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
    return perGroup(input, args.scope, (rows) => op.sample.make(rows.type, { input: rows, interval, first }));
  },
};
