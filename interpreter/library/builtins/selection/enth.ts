import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkInteger } from '../../../compiler/check/core/expect.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import { call } from '../../../ir/build.js';
import { countRows } from '../../../engines/javascript/operators/grouping/aggregate.js';
import { enth as enthRoutine } from '../../../engines/javascript/operators/selection/enth.js';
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
    return call(enthRoutine, input.type, input, count, outOf ?? call(countRows, INTEGER, input), which ?? 1);
  },
};
