import { activate } from '../../../compiler/check/binding/current-rows.js';
import { perGroup } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkKeys, keysOperand } from '../../../compiler/check/datasets/keys.js';
import * as op from '../../../ir/operators/index.js';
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
      asserts
        ? op.assertSorted.make(rows.type, { input: rows, keys, span: args.span })
        : op.assumeSorted.make(rows.type, { input: rows, keys }),
    );
  },
};
