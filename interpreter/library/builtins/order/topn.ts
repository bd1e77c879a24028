import { activate } from '../../../compiler/check/binding/current-rows.js';
import { perGroup } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkInteger, checkValue } from '../../../compiler/check/core/expect.js';
import { checkKeys, keysOperand } from '../../../compiler/check/datasets/keys.js';
import * as op from '../../../ir/operators/index.js';
import { NUMBERS } from '../samples.js';

export const topn: Builtin = {
  name: 'TOPN',
  signatures: ['TOPN(dataset, count, [-]key, ... [, BEST(value, ...)])'],
  help: 'The first rows in order of the keys, from each group if it is grouped.',
  example: `${NUMBERS}TOPN(ds, 2, -n);`,
  check(args) {
    const { scope } = args;
    const input = args.dataset();
    const count = checkInteger(args.next('a number of rows'), scope);
    // BEST only lets the platform stop reading early.
    for (const value of args.options('BEST').arguments('BEST') ?? []) checkValue(value, scope);
    const active = activate(scope, input);
    const keys = keysOperand(checkKeys([args.next('a key to sort by'), ...args.rest()], active), active);
    return perGroup(input, scope, (rows) => op.topN.make(rows.type, { input: rows, keys, count }));
  },
};
