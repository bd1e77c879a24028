import { ungrouped } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkInteger } from '../../../compiler/check/core/expect.js';
import * as op from '../../../ir/operators/index.js';
import { INTEGER } from '../../../language/types/type.js';
import { NUMBERS } from '../samples.js';

export const enth: Builtin = {
  name: 'ENTH',
  signatures: ['ENTH(dataset, count [, outOf [, which]])'],
  help: 'A number of evenly spaced rows, from the whole dataset or from every so many. A different `which` gives other rows.',
  example: `${NUMBERS}ENTH(ds, 2);`,
  check(args) {
    const input = ungrouped(args.dataset());
    const count = checkInteger(args.next('a number of rows'), args.scope);
    args.options();
    const [outOf, which] = [args.optional(), args.optional()].map((each) => each && checkInteger(each, args.scope));
    return op.enth.make(input.type, {
      input,
      numerator: count,
      denominator: outOf ?? op.countRows.make(INTEGER, { input }),
      which: which ?? 1,
    });
  },
};
