import { bind } from '../../../compiler/check/binding/current-rows.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkTransformValue } from '../../../compiler/check/core/expect.js';
import { combinedRow } from '../../../compiler/check/records/combined-row.js';
import { toTransform } from '../../../compiler/check/records/transforms.js';
import type { Dataset } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { datasetType } from '../../../language/types/type.js';
import { NUMBERS } from '../samples.js';

export const combine: Builtin = {
  name: 'COMBINE',
  signatures: ['COMBINE(left, right [, transform])', 'COMBINE(left, grouped, GROUP, transform)'],
  help: 'Pairs each row, LEFT, with the row in the same position of another dataset, RIGHT; or with the group, ROWS(RIGHT).',
  example: `${NUMBERS}COMBINE(ds, SORT(ds, -n), TRANSFORM({INTEGER a, INTEGER b}, SELF.a := LEFT.n, SELF.b := RIGHT.n));`,
  check(args) {
    const [left, right] = [args.dataset(), args.dataset()];
    const takesGroups = args.flags('GROUP').has('GROUP');
    args.options();
    const { record } = right.type;
    const binder = bind(args.scope, { LEFT: left.type.record, RIGHT: record, 'ROWS(RIGHT)': datasetType(record) });
    const syntax = takesGroups ? args.next('a TRANSFORM') : args.optional();
    const transform = syntax
      ? checkTransformValue(syntax, binder.scope)
      : toTransform(combinedRow(binder.variables.LEFT, binder.variables.RIGHT, 'left', args.span));
    const result = op.combine.make(datasetType(transform.type.record, true), {
      input: left.type.grouped ? left : singletons(left),
      right: takesGroups ? asGroups(right) : singletons(right),
      transform: binder.lambda(transform),
      span: args.span,
    });
    return left.type.grouped ? result : ungrouped(result);
  },
};

function singletons(dataset: Dataset): Dataset {
  return op.groupEachRow.make(datasetType(dataset.type.record, true), { input: ungrouped(dataset) });
}

/** A dataset that is not grouped is one group. */
function asGroups(dataset: Dataset): Dataset {
  if (dataset.type.grouped) return dataset;
  return op.group.make(datasetType(dataset.type.record, true), { input: dataset, keys: [] });
}
