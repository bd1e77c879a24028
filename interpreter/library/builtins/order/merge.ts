import { activate, type ActiveDataset } from '../../../compiler/check/binding/current-rows.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import { checkDatasetList, checkDatasetSet } from '../../../compiler/check/conversions/dataset-sets.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { checkValue, hasType } from '../../../compiler/check/core/expect.js';
import { checkKeys, keysOperand } from '../../../compiler/check/datasets/keys.js';
import { keywordOf, type Call, type Expression } from '../../../compiler/syntax/tree.js';
import type { Dataset, Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { knownOrder, type Keys } from '../../../ir/properties/order.js';
import { attempt } from '../../../language/diagnostics/diagnostic.js';
import { datasetType } from '../../../language/types/type.js';
import { NUMBERS } from '../samples.js';

export const merge: Builtin = {
  name: 'MERGE',
  signatures: [
    'MERGE(dataset, ..., SORTED([-]key, ...) [, DEDUP])',
    'MERGE([dataset, ...], SORTED([-]key, ...) [, DEDUP])',
  ],
  help: 'The rows of several datasets that are each in order of the keys, in that order. DEDUP keeps one row for each key.',
  example: `${NUMBERS}MERGE(ds(n % 2 = 0), ds(n % 2 = 1), SORTED(n));`,
  check(args) {
    const first = args.next('a dataset, or a set of them');
    const dedups = args.flags('DEDUP').has('DEDUP');
    args.options();
    const isSet = hasType(checkValue(first, args.scope), 'set');
    const { inputs, leader, order } = (isSet ? fromSet : fromList)(first, args);
    const keys =
      order ?? knownOrder(leader) ?? args.reject('MERGE needs the order of its datasets, as SORTED(key, ...).');
    const rows = op.merge.make(datasetType(leader.type.record), { inputs, keys });
    return dedups ? op.dedup.make(rows.type, { input: rows, rules: { keys, keepsLast: false }, keep: 1 }) : rows;
  },
};

interface Inputs {
  readonly inputs: Node | readonly Node[];
  readonly leader: Dataset;
  readonly order: Keys | undefined;
}

function fromSet(syntax: Expression, args: BuiltinCall): Inputs {
  const { set, first } = checkDatasetSet(syntax, args.scope);
  const sorted = args.options('SORTED').arguments('SORTED');
  const listed = args.rest();
  return {
    inputs: set,
    leader: first,
    order: orderOf(listed.length > 0 ? listed : sorted, activate(args.scope, first)),
  };
}

function fromList(syntax: Expression, args: BuiltinCall): Inputs {
  const [leader] = checkDatasetList([syntax], args.scope);
  const active = activate(args.scope, leader);
  // SORTED(dataset, key) is one of the inputs, and SORTED(key) is the option.
  const isOrder = (argument: Expression): argument is Call => {
    const [operand] = argument.kind === 'call' && keywordOf(argument) === 'SORTED' ? argument.args : [];
    return operand !== undefined && attempt(() => checkValue(operand, active.scope))?.type.kind !== 'dataset';
  };
  const rest = args.rest();
  const inputs = checkDatasetList([syntax, ...rest.filter((argument) => !isOrder(argument))], args.scope);
  return { inputs: inputs.map(ungrouped), leader, order: orderOf(rest.find(isOrder)?.args, active) };
}

function orderOf(keys: readonly Expression[] | undefined, active: ActiveDataset): Keys | undefined {
  return keys && keysOperand(checkKeys(keys, active), active);
}
