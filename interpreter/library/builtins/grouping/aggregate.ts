import { activate, bind } from '../../../compiler/check/binding/current-rows.js';
import { perGroup, ungrouped } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkLayout, checkValue, hasType } from '../../../compiler/check/core/expect.js';
import { checkKeys, keysOperand } from '../../../compiler/check/datasets/keys.js';
import { checkTransformTo } from '../../../compiler/check/records/transforms.js';
import { cleared, field, retype } from '../../../ir/build.js';
import type { Node, Typed, Variable } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { rewrite, withOperands } from '../../../ir/rewrite.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { attempt } from '../../../language/diagnostics/diagnostic.js';
import { datasetType, type RecordType } from '../../../language/types/type.js';
import { PAIRS } from '../samples.js';

export const aggregate: Builtin = {
  name: 'AGGREGATE',
  signatures: ['AGGREGATE(dataset, layout, transform [, mergeTransform] [, LEFT.key, ...])'],
  help: 'One row for each key, built up by a transform of each input row, LEFT, and the result so far, RIGHT.',
  example: `${PAIRS}AGGREGATE(ds, RECORDOF(ds), TRANSFORM(RECORDOF(ds), SELF.n := RIGHT.n + LEFT.n, SELF := LEFT), LEFT.k);`,
  check(args) {
    const { scope } = args;
    const source = args.dataset();
    const record = checkLayout(args.next('a layout for the result'), scope).type;
    const binder = bind(scope, { LEFT: source.type.record, RIGHT: record });
    const { RIGHT } = binder.variables;
    // A transform in C++ adds to SELF in place, so there SELF starts as the result so far.
    const transform = rewrite(
      checkTransformTo(args.next('a TRANSFORM'), record, binder.scope, C.onFailLayoutDiffers),
      (node) => (op.startingRow.is(node) && node.type === record ? RIGHT : undefined),
    );
    args.options('SORTED', 'UNSORTED', 'KEYED', 'MERGE');

    // The transform that merges the results of several nodes is checked, and on one node never runs.
    const merging = bind(binder.scope, { RIGHT1: record, RIGHT2: record, 'ROWS(RIGHT)': datasetType(record) }).scope;
    const criteria = args.rest();
    const [next] = criteria;
    const hasMerge = next && attempt(() => checkValue(next, merging))?.type.kind === 'transform';
    const active = activate(scope, source);
    const keyScope = active.scope.binding([['LEFT', active.row]]);
    const keys = checkKeys(criteria.slice(hasMerge ? 1 : 0), { ...active, scope: keyScope });
    const operands = {
      keys: keysOperand(keys, active),
      cleared: cleared(record),
      start: binder.lambda(transform),
      add: binder.lambda(keepingFirstValues(transform, RIGHT, RIGHT)),
    };
    const input = keys.length > 0 ? ungrouped(source) : source;
    return ungrouped(
      perGroup(input, scope, (rows) => op.foldRows.make(datasetType(record), { input: rows, fold: operands })),
    );
  },
};

/** A field whose value does not depend on RIGHT keeps what the first row gave it. */
function keepingFirstValues(value: Node, previous: Node, RIGHT: Variable): Node {
  const { kind, operands, type } = value;
  if (type.kind === 'transform' && (kind === 'cast' || kind === 'choice')) {
    const last = operands.length - 1;
    const parts = operands.map((each, index) => (index === last ? keepingFirstValues(each, previous, RIGHT) : each));
    return withOperands(value, parts);
  }
  if (!value.free.includes(RIGHT)) return retype(previous, type);
  if (kind !== 'list' || !hasType(value, 'record')) return value;
  const row = previous as Typed<RecordType>;
  return withOperands(
    value,
    operands.map((each, index) => keepingFirstValues(each, field(row, index), RIGHT)),
  );
}
