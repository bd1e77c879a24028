import { perGroup, ungrouped } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkInteger } from '../../../compiler/check/core/expect.js';
import { isWord } from '../../../compiler/syntax/tree.js';
import { constant, integerConstant } from '../../../ir/build.js';
import type { Dataset } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { INTEGER } from '../../../language/types/type.js';

const ALL_ROWS = constant(2n ** 63n - 1n, INTEGER);

export const choosenAll: Builtin = {
  name: 'CHOOSEN:ALL',
  signatures: ['CHOOSEN:ALL'],
  help: 'The number that makes CHOOSEN take every row.',
  example: 'CHOOSEN(DATASET([{1}, {2}], {INTEGER n}), IF(TRUE, CHOOSEN:ALL, 1));',
  check: () => ALL_ROWS,
};

export const choosen: Builtin = {
  name: 'CHOOSEN',
  signatures: ['CHOOSEN(dataset, count | ALL [, start] [, GROUPED])'],
  help: 'The first rows, or those from a starting position. With GROUPED, the first rows of each group.',
  example: 'ds := DATASET([{1}, {2}, {3}], {INTEGER n});\nCHOOSEN(ds, 2);',
  check(args) {
    const input = args.dataset();
    const limit = args.next('a number of rows');
    const count = isWord(limit, 'ALL') ? ALL_ROWS : checkInteger(limit, args.scope);
    const options = args.options('GROUPED');
    const start = args.optional();
    const first = start ? checkInteger(start, args.scope) : integerConstant(1);
    const take = (rows: Dataset): Dataset => op.choosen.make(rows.type, { input: rows, count, start: first });
    return options.has('GROUPED') ? perGroup(input, args.scope, take) : take(ungrouped(input));
  },
};
