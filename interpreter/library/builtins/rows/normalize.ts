import { bind } from '../../../compiler/check/binding/current-rows.js';
import { perGroup, ungrouped } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkInteger, checkTransformValue, hasType } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import * as op from '../../../ir/operators/index.js';
import { datasetType, INTEGER } from '../../../language/types/type.js';
import { NUMBERS } from '../samples.js';

export const normalize: Builtin = {
  name: 'NORMALIZE',
  signatures: ['NORMALIZE(dataset, count, transform)', 'NORMALIZE(dataset, LEFT.children, transform)'],
  help: 'Several new rows for each row, LEFT: one for each COUNTER up to a count, or one for each child row, RIGHT.',
  example: `${NUMBERS}NORMALIZE(ds, LEFT.n, TRANSFORM({INTEGER n, INTEGER c}, SELF.c := COUNTER, SELF := LEFT));`,
  check(args) {
    const { scope } = args;
    const input = args.dataset();
    const [source, target] = [args.next('a count or a child dataset'), args.next('a TRANSFORM')];
    args.options();
    const LEFT = input.type.record;
    const parent = bind(scope, { LEFT });
    const children = check(source, parent.scope);
    const isChildForm = hasType(children, 'dataset');
    const binder = isChildForm
      ? bind(scope, { LEFT, RIGHT: children.type.record, COUNTER: INTEGER })
      : bind(scope, { LEFT, COUNTER: INTEGER });
    const transform = checkTransformValue(target, binder.scope);
    const [type, make] = [datasetType(transform.type.record), binder.lambda(transform)];
    return perGroup(input, scope, (rows) =>
      isChildForm
        ? op.normalizeChildren.make(type, {
            input: rows,
            childrenOf: parent.lambda(ungrouped(children)),
            transform: make,
          })
        : op.normalize.make(type, {
            input: rows,
            countOf: parent.lambda(checkInteger(source, parent.scope)),
            transform: make,
          }),
    );
  },
};
