import type { Builtin } from '../check/builtin.js';
import { checkCondition, checkValue, hasType } from '../check/expect.js';
import { perGroup } from '../check/groups.js';
import { checkKeys, keysOperand } from '../check/keys.js';
import { activate } from '../check/rows.js';
import { call } from '../ir/build.js';
import { sort } from '../runtime/operators/sort.js';
import { PAIRS } from './samples.js';

export const stepped: Builtin = {
  name: 'STEPPED',
  signatures: ['STEPPED(index, key, ...)', 'STEPPED(condition)'],
  help: 'The rows of an index in order of some of its later keys. In MERGEJOIN, it marks the equalities of the sort keys.',
  example: `${PAIRS}STEPPED(ds, n);`,
  check(args) {
    const syntax = args.next('an index or a condition');
    const input = checkValue(syntax, args.scope);
    if (!hasType(input, 'dataset')) return checkCondition(syntax, args.scope);
    args.options('PRIORITY', 'PREFETCH', 'FILTERED');
    const active = activate(args.scope, input);
    const keys = keysOperand(checkKeys([args.next('a key'), ...args.rest()], active), active);
    return perGroup(input, args.scope, (rows) => call(sort, rows.type, rows, keys));
  },
};
