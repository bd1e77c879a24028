import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { isConstant } from '../../../compiler/check/core/constant.js';
import type { Fault } from '../../../compiler/check/core/late-refusals.js';
import { isUnkeyable } from '../../../compiler/check/datasets/key-refusals.js';
import { keyedRows } from '../../../compiler/check/datasets/keyed-reads.js';
import { bindFailure, checkLimit } from '../../../compiler/check/datasets/limits.js';
import { checkTransformTo } from '../../../compiler/check/records/transforms.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { NUMBERS } from '../samples.js';

const NOT_AN_INDEX: Fault = {
  number: C.keyedLimitWithoutIndex,
  reason: 'This LIMIT is KEYED, but its rows are not read straight from an index.',
  hint: 'Leave out KEYED, or limit the index before anything else.',
};

export const limit: Builtin = {
  name: 'LIMIT',
  signatures: ['LIMIT(dataset, count [, FAIL([code,] message) | SKIP | ONFAIL(transform)] [, KEYED [, COUNT]])'],
  help: 'The dataset, if it has no more than a number of rows. Otherwise it fails, or gives no rows with SKIP, or one with ONFAIL.',
  example: `${NUMBERS}LIMIT(ds, 3, SKIP);`,
  check(args) {
    const input = args.dataset();
    const isKeyed = args.flags('KEYED').has('KEYED');
    const counted = isKeyed ? keyedRows(input, args.scope) : undefined;
    const bounds = checkLimit(args);
    const syntax = args.options('ONFAIL').value('ONFAIL');
    const failure = bindFailure(args.scope, {});
    const onFail = syntax && failure.lambda(checkTransformTo(syntax, input.type.record, failure.scope));
    const rows = op.limitRows.make(input.type, {
      input,
      isGrouped: input.type.grouped,
      limit: bounds,
      onFail,
      counted,
    });
    return args.refuseIfUsed(rows, isKeyed && isUnkeyable(input) && !isConstant(input) ? NOT_AN_INDEX : undefined);
  },
};
