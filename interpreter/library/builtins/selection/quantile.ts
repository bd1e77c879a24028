import { activate, bind } from '../../../compiler/check/binding/current-rows.js';
import { perGroup } from '../../../compiler/check/binding/groups.js';
import { checkAs } from '../../../compiler/check/conversions/coerce.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkInteger, checkTransformValue } from '../../../compiler/check/core/expect.js';
import { checkKeys, keysOperand } from '../../../compiler/check/datasets/keys.js';
import { toTransform } from '../../../compiler/check/records/transforms.js';
import { cleared } from '../../../ir/build.js';
import * as op from '../../../ir/operators/index.js';
import { datasetType, INTEGER, setType } from '../../../language/types/type.js';
import { NUMBERS } from '../samples.js';

export const quantile: Builtin = {
  name: 'QUANTILE',
  signatures: ['QUANTILE(dataset, parts, {key, ...} [, transform] [, FIRST] [, LAST] [, DEDUP] [, RANGE(set)])'],
  help: 'The rows that split a dataset, in order of the keys, into equal parts. COUNTER is the number of the boundary.',
  example: `${NUMBERS}QUANTILE(ds, 2, {n});`,
  check(args) {
    const { scope } = args;
    const input = args.dataset();
    const parts = checkInteger(args.next('a number of parts'), scope);
    const active = activate(scope, input);
    const keys = keysOperand(checkKeys([args.next('keys in braces')], active), active);
    const options = args.options('FIRST', 'LAST', 'DEDUP', 'RANGE', 'SCORE');
    const [score, range, syntax] = [options.find('SCORE'), options.value('RANGE'), args.optional()];
    if (score) args.warn('option-ignored', 'SCORE is ignored, as it is on the platform.', score.span);
    const binder = bind(scope, { LEFT: input.type.record, COUNTER: INTEGER });
    const transform = syntax ? checkTransformValue(syntax, binder.scope) : toTransform(binder.variables.LEFT);
    const operands = {
      parts,
      first: options.has('FIRST'),
      last: options.has('LAST'),
      dedup: options.has('DEDUP'),
      range: range && checkAs(range, setType(INTEGER), scope),
      cleared: cleared(input.type.record),
      transform: binder.lambda(transform),
    };
    return perGroup(input, scope, (rows) =>
      op.quantile.make(datasetType(transform.type.record), {
        input: op.sort.make(rows.type, { input: rows, keys }),
        options: operands,
      }),
    );
  },
};
