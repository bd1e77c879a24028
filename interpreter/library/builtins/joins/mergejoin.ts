import { activate, bind } from '../../../compiler/check/binding/current-rows.js';
import { coerce } from '../../../compiler/check/conversions/coerce.js';
import { checkDatasetSet, type DatasetSet } from '../../../compiler/check/conversions/dataset-sets.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { checkCondition, checkInteger, checkTransformValue } from '../../../compiler/check/core/expect.js';
import { checkKeys, keysOperand } from '../../../compiler/check/datasets/keys.js';
import { asEquality, termsOf } from '../../../compiler/check/expressions/equalities.js';
import { checkTransformTo } from '../../../compiler/check/records/transforms.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import { and, lambda } from '../../../ir/build.js';
import type { Dataset, Node } from '../../../ir/node.js';
import type { GivenParts } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import type { SetJoin } from '../../../ir/operators/joins.js';
import type { Keys } from '../../../ir/properties/order.js';
import { substitute } from '../../../ir/rewrite.js';
import { attempt } from '../../../language/diagnostics/diagnostic.js';
import { datasetType } from '../../../language/types/type.js';
import { NUMBERS } from '../samples.js';

export const mergejoin: Builtin = {
  name: 'MERGEJOIN',
  signatures: [
    'MERGEJOIN([dataset, ...], condition, SORTED(key, ...) [, LEFT OUTER | LEFT ONLY | MOFN(min [, max])] [, DEDUP])',
  ],
  help: 'Merges sorted datasets, keeping the rows that match one in every other dataset.',
  example: `${NUMBERS}MERGEJOIN([ds, ds(n > 2)], STEPPED(LEFT.n = RIGHT.n), SORTED(n));`,
  check(args) {
    const inputs = checkDatasetSet(args.next('a set of datasets'), args.scope);
    const condition = args.next('a condition');
    const dedups = args.flags('DEDUP').has('DEDUP');
    const { rules, order } = checkSetJoin(inputs, condition, args);
    const rows = op.mergeJoin.make(datasetType(inputs.record), { inputs: inputs.set, join: rules });
    return dedups ? op.dedup.make(rows.type, { input: rows, rules: { keys: order, keepsLast: false }, keep: 1 }) : rows;
  },
};

/** The form of JOIN that takes a set of datasets. */
export function checkJoinOfSet(args: BuiltinCall): Dataset {
  const inputs = checkDatasetSet(args.next('a set of datasets'), args.scope);
  const [condition, syntax] = [args.next('a condition'), args.next('a TRANSFORM')];
  const type = datasetType(inputs.record);
  const binder = bind(args.scope, { LEFT: inputs.record, 'ROWS(LEFT)': type, RIGHT: inputs.record });
  const transform =
    attempt(() => checkTransformTo(syntax, inputs.record, binder.scope)) ?? checkTransformValue(syntax, binder.scope);
  args.flags('DEDUP');
  const rows = op.joinOfSet.make(datasetType(transform.type.record), {
    inputs: inputs.set,
    join: checkSetJoin(inputs, condition, args).rules,
    transform: binder.lambda(transform),
  });
  // The TRANSFORM may have more fields than the inputs, but the result has only theirs.
  return coerce(rows, type, syntax.span, { byName: true });
}

function checkSetJoin(
  { record, first }: DatasetSet,
  syntax: Expression,
  args: BuiltinCall,
): { rules: GivenParts<SetJoin>; order: Keys } {
  const options = args.options(
    'SORTED',
    'INNER',
    'LEFT OUTER',
    'LEFT ONLY',
    'MOFN',
    'ASSERT SORTED',
    'INTERNAL',
    'PARTITION',
  );
  const kind = (['LEFT OUTER', 'LEFT ONLY', 'MOFN'] as const).find((each) => options.has(each)) ?? 'INNER';
  const [least, most] = (options.arguments('MOFN') ?? []).map((count) => checkInteger(count, args.scope));
  const active = activate(args.scope, first);
  const listed = checkKeys(args.rest(), active);
  const order = listed.length > 0 ? listed : checkKeys(options.arguments('SORTED') ?? [], active);
  if (order.length === 0) args.reject(`${args.name} needs the order of its datasets, as SORTED(key, ...).`);

  const { scope, variables } = bind(active.scope, { LEFT: record, RIGHT: record, 'ROWS(LEFT)': datasetType(record) });
  const { LEFT, RIGHT, 'ROWS(LEFT)': rows } = variables;
  const terms = termsOf(checkCondition(syntax, scope), scope);
  const equates = (term: Node, key: Node): boolean => {
    const equality = asEquality(term, variables);
    const ofRow = new Map([LEFT, RIGHT].map((side) => [side, active.row]));
    return equality !== undefined && [equality.left, equality.right].every((side) => substitute(side, ofRow) === key);
  };
  const unequal = order.findIndex(({ value }) => !terms.some((term) => equates(term, value)));
  const keys = unequal < 0 ? order : order.slice(0, unequal);
  const others = terms.filter((term) => !keys.some(({ value }) => equates(term, value)));
  const overall = others.filter(({ free }) => free.includes(rows));
  const pairwise = others.filter((term) => !overall.includes(term));
  const rules = {
    kind,
    least,
    most,
    keys: keysOperand(keys, active),
    order: keysOperand(order, active),
    condition: pairwise.length > 0 ? lambda([LEFT, RIGHT], and(...pairwise)) : undefined,
    overall: overall.length > 0 ? lambda([rows], and(...overall)) : undefined,
  } as const;
  return { rules, order: rules.order };
}
