import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { keyedRows } from '../../../compiler/check/datasets/keyed-reads.js';
import { bindFailure, checkLimit } from '../../../compiler/check/datasets/limits.js';
import { checkTransformTo } from '../../../compiler/check/records/transforms.js';
import * as op from '../../../ir/operators/index.js';
import { NUMBERS } from '../samples.js';

export const limit: Builtin = {
  name: 'LIMIT',
  signatures: ['LIMIT(dataset, count [, FAIL([code,] message) | SKIP | ONFAIL(transform)] [, KEYED [, COUNT]])'],
  help: 'The dataset, if it has no more than a number of rows. Otherwise it fails, or gives no rows with SKIP, or one with ONFAIL.',
  example: `${NUMBERS}LIMIT(ds, 3, SKIP);`,
  check(args) {
    const input = args.dataset();
    const counted = args.flags('KEYED').has('KEYED') ? keyedRows(input, args.scope) : undefined;
    const bounds = checkLimit(args);
    const syntax = args.options('ONFAIL').value('ONFAIL');
    const failure = bindFailure(args.scope, {});
    const onFail = syntax && failure.lambda(checkTransformTo(syntax, input.type.record, failure.scope));
    return op.limitRows.make(input.type, { input, isGrouped: input.type.grouped, limit: bounds, onFail, counted });
  },
};
