import { bind } from '../../../compiler/check/binding/current-rows.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkTransformValue } from '../../../compiler/check/core/expect.js';
import { takeJoinOptions } from '../../../compiler/check/datasets/join-options.js';
import { MATCHED, planJoin } from '../../../compiler/check/datasets/join.js';
import { checkTransformTo } from '../../../compiler/check/records/transforms.js';
import * as op from '../../../ir/operators/index.js';
import { datasetType, INTEGER } from '../../../language/types/type.js';
import { PAIRS } from '../samples.js';

export const denormalize: Builtin = {
  name: 'DENORMALIZE',
  signatures: [
    'DENORMALIZE(parents, children, condition, transform [, joinOption, ...])',
    'DENORMALIZE(parents, children, condition, GROUP, transform [, joinOption, ...])',
  ],
  help: 'Folds the matching children into each parent, LEFT: one RIGHT at a time or, with GROUP, all at once as ROWS(RIGHT).',
  example: `${PAIRS}totals := DATASET([{'a', 0}, {'b', 0}], RECORDOF(ds));\nDENORMALIZE(totals, ds, LEFT.k = RIGHT.k, GROUP, TRANSFORM(RECORDOF(ds), SELF.n := SUM(ROWS(RIGHT), n), SELF := LEFT));`,
  check(args) {
    const [left, right, condition] = [args.dataset(), args.dataset(), args.next('a condition')];
    const takesGroups = args.flags('GROUP').has('GROUP');
    const syntax = args.next('a TRANSFORM');
    const options = takeJoinOptions(args, 'LEFT OUTER');
    const [LEFT, RIGHT] = [left.type.record, right.type.record];
    const binder = takesGroups
      ? bind(args.scope, { LEFT, RIGHT, 'ROWS(RIGHT)': datasetType(RIGHT), ...MATCHED })
      : bind(args.scope, { LEFT, RIGHT, COUNTER: INTEGER, ...MATCHED });
    const transform = takesGroups
      ? checkTransformValue(syntax, binder.scope)
      : checkTransformTo(syntax, LEFT, binder.scope);
    const result = transform.type.record;
    const [type, combine] = [datasetType(result), binder.lambda(transform)];
    return planJoin({ args, left, right, condition, options, result }, (rows, table, matching) =>
      takesGroups
        ? op.denormalizeGroup.make(type, { input: rows, table, matching, transform: combine })
        : op.denormalize.make(type, { input: rows, table, matching, transform: combine }),
    );
  },
};
