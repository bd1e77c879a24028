import type { Builtin } from '../check/builtin.js';
import { checkInteger, checkTransformValue, hasType } from '../check/expect.js';
import { check } from '../check/expression.js';
import { perGroup, ungrouped } from '../check/groups.js';
import { bind } from '../check/rows.js';
import { call } from '../ir/build.js';
import { normalizeChildren, normalize as normalizeRoutine } from '../runtime/operators/normalize.js';
import { datasetType, INTEGER } from '../types/type.js';
import { NUMBERS } from './samples.js';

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
        ? call(normalizeChildren, type, rows, parent.lambda(ungrouped(children)), make)
        : call(normalizeRoutine, type, rows, parent.lambda(checkInteger(source, parent.scope)), make),
    );
  },
};
