import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { perGroup } from '../../../compiler/check/binding/groups.js';
import { checkKeys, keysOperand } from '../../../compiler/check/datasets/keys.js';
import { activate } from '../../../compiler/check/binding/current-rows.js';
import { call, datum } from '../../../ir/build.js';
import { assertSorted, assumeSorted } from '../../../engines/javascript/operators/order/sorted.js';
import { NUMBERS } from '../samples.js';

export const sorted: Builtin = {
  name: 'SORTED',
  signatures: ['SORTED(dataset, [-]key, ... [, ASSERT])', 'SORTED(index)'],
  help: 'States that the rows are already in order of the keys. With ASSERT, the workunit fails if they are not.',
  example: `${NUMBERS}SORTED(ds, n, ASSERT);`,
  check(args) {
    const input = args.dataset();
    const asserts = args.options('ASSERT').has('ASSERT');
    if (args.remaining === 0) return input;
    const active = activate(args.scope, input);
    const keys = keysOperand(checkKeys(args.rest(), active), active);
    return perGroup(input, args.scope, (rows) =>
      asserts ? call(assertSorted, rows.type, rows, keys, datum(args.span)) : call(assumeSorted, rows.type, rows, keys),
    );
  },
};
