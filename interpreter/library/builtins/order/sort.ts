import { activate } from '../../../compiler/check/binding/current-rows.js';
import { inputOfSort, perGroup } from '../../../compiler/check/binding/groups.js';
import type { Builtin, BuiltinCall, Options } from '../../../compiler/check/core/builtin.js';
import { constantText, isConstant } from '../../../compiler/check/core/constant.js';
import { checkDataset, checkText } from '../../../compiler/check/core/expect.js';
import { checkKeys, keysOperand } from '../../../compiler/check/datasets/keys.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { knownOrder, type Keys } from '../../../ir/properties/order.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { isText } from '../../../language/types/type.js';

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
    if (input.type.grouped && options.has('LOCAL'))
      args.reject('SORT cannot be LOCAL on a grouped dataset.', options.find('LOCAL')?.span, C.localOnGroups);
    const active = activate(args.scope, input);
    const keys = keysOperand(checkKeys([args.next('a key to sort by'), ...args.rest()], active), active);
    if (joined) reviewJoined(checkDataset(joined, args.scope), keys, joined, args);
    return perGroup(inputOfSort(input, keys, options.has('LOCAL')), args.scope, (rows) =>
      op.sort.make(rows.type, { input: rows, keys }),
    );
  },
};

/** JOINED only tells a cluster to split two sorts alike, so their keys must correspond. */
function reviewJoined(other: Node, keys: Keys, { span }: Expression, args: BuiltinCall): void {
  const hint = 'Give it a SORT whose keys have the same types, or leave it out.';
  const order = knownOrder(other);
  if (other.kind === 'list' || op.readFile.is(other))
    args.refuse(C.joinedNotSorted, 'JOINED needs a sorted dataset.', hint, span);
  else if (order && order.length !== keys.length)
    args.refuse(C.joinedKeyCount, 'The JOINED dataset is sorted by another number of keys.', hint, span);
  else if (order?.some(({ type }, index) => isText(type) !== isText(present(keys[index]).type)))
    args.refuse(C.joinedKeyType, 'The JOINED dataset is sorted by keys of other types.', hint, span);
}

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
