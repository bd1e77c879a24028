import { activate } from '../../../compiler/check/binding/current-rows.js';
import { perGroup } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkCondition, checkValue, hasType } from '../../../compiler/check/core/expect.js';
import { checkKeys, keysOperand } from '../../../compiler/check/datasets/keys.js';
import * as op from '../../../ir/operators/index.js';
import { PAIRS } from '../samples.js';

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
    return perGroup(input, args.scope, (rows) => op.sort.make(rows.type, { input: rows, keys }));
  },
};
