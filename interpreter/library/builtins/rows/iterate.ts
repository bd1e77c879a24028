import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { perGroup } from '../../../compiler/check/binding/groups.js';
import { bind } from '../../../compiler/check/binding/current-rows.js';
import { checkTransformTo } from '../../../compiler/check/records/transforms.js';
import { call, cleared } from '../../../ir/build.js';
import { iterate as iterateRoutine } from '../../../engines/javascript/operators/rows/iterate.js';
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
    return perGroup(input, args.scope, (rows) => call(iterateRoutine, rows.type, rows, cleared(record), transform));
  },
};
