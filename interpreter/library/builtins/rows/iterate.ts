import { bind } from '../../../compiler/check/binding/current-rows.js';
import { perGroup } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkTransformTo } from '../../../compiler/check/records/transforms.js';
import { cleared } from '../../../ir/build.js';
import * as op from '../../../ir/operators/index.js';
import { INTEGER } from '../../../language/types/type.js';
import { NUMBERS } from '../samples.js';

export const iterate: Builtin = {
  name: 'ITERATE',
  signatures: ['ITERATE(dataset, transform)'],
  help: 'A new row for each row, RIGHT, made with the previous result as LEFT. The first LEFT is a cleared row.',
  example: `${NUMBERS}ITERATE(ds, TRANSFORM(RECORDOF(ds), SELF.n := LEFT.n + RIGHT.n));`,
  check(args) {
    const input = args.dataset();
    const { record } = input.type;
    const binder = bind(args.scope, { LEFT: record, RIGHT: record, COUNTER: INTEGER });
    const transform = binder.lambda(checkTransformTo(args.next('a TRANSFORM'), record, binder.scope));
    args.options();
    return perGroup(input, args.scope, (rows) =>
      op.iterate.make(rows.type, { input: rows, cleared: cleared(record), transform }),
    );
  },
};
