import { activate } from '../../../compiler/check/binding/current-rows.js';
import { inputOfSort, perGroup } from '../../../compiler/check/binding/groups.js';
import type { Builtin, BuiltinCall, Options } from '../../../compiler/check/core/builtin.js';
import { constantText, isConstant } from '../../../compiler/check/core/constant.js';
import { checkDataset, checkText } from '../../../compiler/check/core/expect.js';
import { checkKeys, keysOperand } from '../../../compiler/check/datasets/keys.js';
import * as op from '../../../ir/operators/index.js';

const ALGORITHMS = [
  'quicksort',
  'parquicksort',
  'taskquicksort',
  'mergesort',
  'parmergesort',
  'heapsort',
  'insertionsort',
  'tbbstableqsort',
];

export const sort: Builtin = {
  name: 'SORT',
  signatures: [
    'SORT(dataset, [-]key, ... [, STABLE[(algorithm)] | UNSTABLE[(algorithm)]] [, JOINED(other)])',
    'SORT(dataset, RECORD [, EXCEPT field, ...])',
  ],
  help: 'The rows in order of the keys, within each group if it is grouped. Equal rows keep their order.',
  example: 'ds := DATASET([{2}, {3}, {1}], {INTEGER n});\nSORT(ds, -n);',
  check(args) {
    const input = args.dataset();
    const options = args.options('JOINED', 'STABLE', 'UNSTABLE', 'ALGORITHM', 'LOCAL', 'ASSERT', 'NOSORT');
    checkAlgorithm(options, args);
    const joined = options.value('JOINED');
    if (joined) checkDataset(joined, args.scope);
    if (input.type.grouped && options.has('LOCAL'))
      args.reject('SORT cannot be LOCAL on a grouped dataset.', options.find('LOCAL')?.span);
    const active = activate(args.scope, input);
    const keys = keysOperand(checkKeys([args.next('a key to sort by'), ...args.rest()], active), active);
    return perGroup(inputOfSort(input, keys, options.has('LOCAL')), args.scope, (rows) =>
      op.sort.make(rows.type, { input: rows, keys }),
    );
  },
};

/** Every algorithm gives an order that the stable sort also could, so the choice is only checked. */
function checkAlgorithm(options: Options<'STABLE' | 'UNSTABLE' | 'ALGORITHM'>, args: BuiltinCall): void {
  for (const syntax of (['STABLE', 'UNSTABLE', 'ALGORITHM'] as const).flatMap(
    (keyword) => options.arguments(keyword) ?? [],
  )) {
    if (!isConstant(checkText(syntax, args.scope))) continue;
    const name = constantText(syntax, args.scope);
    if (ALGORITHMS.includes(name.toLowerCase())) continue;
    args.warn('unknown-algorithm', `There is no sort algorithm '${name}', so the default is used.`, syntax.span);
  }
}
