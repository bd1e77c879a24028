import { activate, bind } from '../../../compiler/check/binding/current-rows.js';
import { perGroup, requireGroups } from '../../../compiler/check/binding/groups.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { checkTransformValue, hasType } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import { checkDuplicateTest } from '../../../compiler/check/datasets/duplicates.js';
import { keysOperand } from '../../../compiler/check/datasets/keys.js';
import { checkTransformTo } from '../../../compiler/check/records/transforms.js';
import { isWord } from '../../../compiler/syntax/tree.js';
import type { Dataset } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { datasetType } from '../../../language/types/type.js';
import { PAIRS } from '../samples.js';

export const rollup: Builtin = {
  name: 'ROLLUP',
  signatures: [
    'ROLLUP(dataset, condition, transform)',
    'ROLLUP(dataset, transform, key, ...)',
    'ROLLUP(grouped, GROUP, transform)',
  ],
  help: 'Folds each run of matching rows into one, with a transform of LEFT and RIGHT; or each group, with ROWS(LEFT).',
  example: `${PAIRS}ROLLUP(ds, LEFT.k = RIGHT.k, TRANSFORM(RECORDOF(ds), SELF.n := LEFT.n + RIGHT.n, SELF := LEFT));`,
  check(args) {
    const { scope } = args;
    const input = args.dataset();
    const second = args.next('a condition, a TRANSFORM or GROUP');
    // With an option and no key, all rows match.
    const endsHere = args.remaining === 0;
    args.options();
    if (isWord(second, 'GROUP')) return rollUpGroups(requireGroups(input, 'ROLLUP with GROUP', second.span), args);

    const { record } = input.type;
    const sides = { LEFT: record, RIGHT: record };
    const isKeyForm = hasType(check(second, bind(activate(scope, input).scope, sides).scope), 'transform');
    const transform = isKeyForm ? second : args.next('a TRANSFORM');
    if (endsHere) args.reject('ROLLUP needs a key.');
    const criteria = isKeyForm ? args.rest() : [second];
    const test = checkDuplicateTest(criteria, input, scope);
    const binder = bind(scope, sides);
    const rules = {
      keys: keysOperand(test.keys, test.active),
      condition: test.condition,
      comparesResult: test.namesSides,
      transform: binder.lambda(checkTransformTo(transform, record, binder.scope)),
    };
    return perGroup(input, scope, (rows) => op.rollup.make(rows.type, { input: rows, rules }));
  },
};

function rollUpGroups(input: Dataset, args: BuiltinCall): Dataset {
  const { record } = input.type;
  const binder = bind(args.scope, { LEFT: record, 'ROWS(LEFT)': datasetType(record) });
  const transform = checkTransformValue(args.next('a TRANSFORM'), binder.scope);
  return op.rollupGroups.make(datasetType(transform.type.record), { input, transform: binder.lambda(transform) });
}
