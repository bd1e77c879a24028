import { activate } from '../../../compiler/check/binding/current-rows.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { constantText } from '../../../compiler/check/core/constant.js';
import { checkCondition, checkInteger } from '../../../compiler/check/core/expect.js';
import { and } from '../../../ir/build.js';
import * as op from '../../../ir/operators/index.js';
import { NUMBERS } from '../samples.js';

export const trace: Builtin = {
  name: 'TRACE',
  signatures: ["TRACE(dataset [, condition] [, KEEP(n)] [, SKIP(n)] [, SAMPLE(n)] [, NAMED('name')])"],
  help: "The dataset unchanged. With #OPTION('traceEnabled', TRUE), some of its rows are shown as they pass.",
  example: `#OPTION('traceEnabled', TRUE);\n${NUMBERS}COUNT(TRACE(ds, n > 2));`,
  check(args) {
    const { scope } = args;
    const input = args.dataset();
    const options = args.options('KEEP', 'SKIP', 'SAMPLE', 'NAMED');
    const [keep, skip, sample] = (['KEEP', 'SKIP', 'SAMPLE'] as const)
      .map((keyword) => options.value(keyword))
      .map((syntax) => syntax && checkInteger(syntax, scope));
    const name = options.value('NAMED');
    const active = activate(scope, input);
    return op.trace.make(input.type, {
      input,
      options: {
        type: input.type,
        name: name ? constantText(name, scope) : 'Row',
        filter: active.lambda(and(...args.rest().map((condition) => checkCondition(condition, active.scope)))),
        keep,
        skip,
        sample,
        span: args.span,
      },
    });
  },
};
