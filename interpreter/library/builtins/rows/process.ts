import { bind } from '../../../compiler/check/binding/current-rows.js';
import { perGroup } from '../../../compiler/check/binding/groups.js';
import { reviewLayout } from '../../../compiler/check/conversions/assignability.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkRow, checkTransformValue } from '../../../compiler/check/core/expect.js';
import { checkTransformTo } from '../../../compiler/check/records/transforms.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { datasetType, INTEGER } from '../../../language/types/type.js';
import { NUMBERS } from '../samples.js';

export const processing: Builtin = {
  name: 'PROCESS',
  signatures: ['PROCESS(dataset, row, transform, rowTransform)'],
  help: 'A new row for each row, LEFT, made with a state, RIGHT, which a second transform carries on to the next.',
  example: `${NUMBERS}State := {INTEGER total};\nPROCESS(ds, ROW({0}, State), TRANSFORM({INTEGER n}, SELF.n := RIGHT.total), TRANSFORM(State, SELF.total := RIGHT.total + LEFT.n));`,
  check(args) {
    const input = args.dataset();
    const initial = checkRow(args.next('a row to start from'), args.scope);
    const binder = bind(args.scope, { LEFT: input.type.record, RIGHT: initial.type, COUNTER: INTEGER });
    const syntax = args.next('a TRANSFORM for the result');
    const make = checkTransformValue(syntax, binder.scope);
    reviewLayout(make.type, input.type, 'same', syntax.span, args.scope, C.resultLayoutDiffers);
    const advance = checkTransformTo(args.next('a TRANSFORM for the next RIGHT'), initial.type, binder.scope);
    args.options();
    return perGroup(input, args.scope, (rows) =>
      op.processRows.make(datasetType(make.type.record), {
        input: rows,
        initial,
        make: binder.lambda(make),
        advance: binder.lambda(advance),
      }),
    );
  },
};
