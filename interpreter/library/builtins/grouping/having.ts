import { bind } from '../../../compiler/check/binding/current-rows.js';
import { requireGroups } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkCondition } from '../../../compiler/check/core/expect.js';
import { and } from '../../../ir/build.js';
import * as op from '../../../ir/operators/index.js';
import { datasetType } from '../../../language/types/type.js';
import { PAIRS } from '../samples.js';

export const having: Builtin = {
  name: 'HAVING',
  signatures: ['HAVING(grouped, condition, ...)'],
  help: 'The groups that meet a condition of their rows, ROWS(LEFT), and their first row, LEFT.',
  example: `${PAIRS}HAVING(GROUP(ds, k), COUNT(ROWS(LEFT)) > 1);`,
  check(args) {
    const input = requireGroups(args.dataset(), 'HAVING', args.span);
    const { record } = input.type;
    args.options();
    const binder = bind(args.scope, { LEFT: record, 'ROWS(LEFT)': datasetType(record) });
    const conditions = [args.next('a condition'), ...args.rest()].map((each) => checkCondition(each, binder.scope));
    return op.having.make(input.type, { input, test: binder.lambda(and(...conditions)) });
  },
};
