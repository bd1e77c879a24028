import { activate } from '../../../compiler/check/binding/current-rows.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkCondition, checkInteger } from '../../../compiler/check/core/expect.js';
import { booleanConstant } from '../../../ir/build.js';
import * as op from '../../../ir/operators/index.js';
import { PAIRS } from '../samples.js';

export const choosesets: Builtin = {
  name: 'CHOOSESETS',
  signatures: ['CHOOSESETS(dataset, condition => count, ... [, others] [, EXCLUSIVE | LAST | ENTH])'],
  help: 'Up to a number of rows for each condition: the first, the LAST, or with ENTH an even spread.',
  example: `${PAIRS}CHOOSESETS(ds, k = 'a' => 1, k = 'b' => 1);`,
  check(args) {
    const { scope } = args;
    const input = ungrouped(args.dataset());
    const flags = args.flags('EXCLUSIVE', 'LAST', 'ENTH');
    args.options();
    const items = [args.next('a condition and a count, written with =>'), ...args.rest()];
    const misplaced = items.slice(0, -1).find(({ kind }) => kind !== 'arrow');
    if (misplaced) args.reject('Expected a condition and a count, written with =>.', misplaced.span);
    const active = activate(scope, input);
    const quotas = items.map((item) => ({
      test: active.lambda(item.kind === 'arrow' ? checkCondition(item.condition, active.scope) : booleanConstant(true)),
      count: checkInteger(item.kind === 'arrow' ? item.value : item, scope),
    }));
    const method = (['LAST', 'ENTH'] as const).find((each) => flags.has(each));
    return method
      ? op.chooseFromSets.make(input.type, { input, quotas, method })
      : op.chooseSets.make(input.type, { input, quotas, areExclusive: flags.has('EXCLUSIVE') });
  },
};
