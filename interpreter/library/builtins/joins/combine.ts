import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { combinedRow } from '../../../compiler/check/records/combined-row.js';
import { checkTransformValue } from '../../../compiler/check/core/expect.js';
import { requireGroups, ungrouped, type Dataset } from '../../../compiler/check/binding/groups.js';
import { bind } from '../../../compiler/check/binding/current-rows.js';
import { toTransform } from '../../../compiler/check/records/transforms.js';
import { call, datum } from '../../../ir/build.js';
import { combine as combineRoutine } from '../../../engines/javascript/operators/joins/combine.js';
import { groupEachRow } from '../../../engines/javascript/operators/grouping/group.js';
import { datasetType } from '../../../language/types/type.js';
import { NUMBERS } from '../samples.js';

export const combine: Builtin = {
  name: 'COMBINE',
  signatures: ['COMBINE(left, right [, transform])', 'COMBINE(left, grouped, GROUP, transform)'],
  help: 'Pairs each row, LEFT, with the row in the same position of another dataset, RIGHT; or with the group, ROWS(RIGHT).',
  example: `${NUMBERS}COMBINE(ds, SORT(ds, -n), TRANSFORM({INTEGER a, INTEGER b}, SELF.a := LEFT.n, SELF.b := RIGHT.n));`,
  check(args) {
    const [left, right] = [args.dataset(), args.dataset()];
    const groupOption = args.flags('GROUP').find('GROUP');
    args.options();
    const { record } = right.type;
    const binder = bind(args.scope, { LEFT: left.type.record, RIGHT: record, 'ROWS(RIGHT)': datasetType(record) });
    const syntax = groupOption ? args.next('a TRANSFORM') : args.optional();
    const transform = syntax
      ? checkTransformValue(syntax, binder.scope)
      : toTransform(combinedRow(binder.variables.LEFT, binder.variables.RIGHT, 'left', args.span));
    const result = call(
      combineRoutine,
      datasetType(transform.type.record, true),
      left.type.grouped ? left : singletons(left),
      groupOption ? requireGroups(right, 'COMBINE with GROUP', groupOption.span) : singletons(right),
      binder.lambda(transform),
      datum(args.span),
    );
    return left.type.grouped ? result : ungrouped(result);
  },
};

function singletons(dataset: Dataset): Dataset {
  return call(groupEachRow, datasetType(dataset.type.record, true), ungrouped(dataset));
}
