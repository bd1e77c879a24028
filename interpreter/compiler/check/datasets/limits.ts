import { deferred } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import type { GivenParts } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import type { Limit } from '../../../ir/operators/selection.js';
import { rewrite } from '../../../ir/rewrite.js';
import { INTEGER4, STRING, type Type } from '../../../language/types/type.js';
import { bind } from '../binding/current-rows.js';
import type { BuiltinCall } from '../core/builtin.js';
import { checkInteger, checkValue } from '../core/expect.js';
import type { Scope } from '../core/scope.js';

/** What the transform of ONFAIL can read. */
const FAILURE = { FAILCODE: INTEGER4, FAILMESSAGE: STRING };

/** As `bind`, with the failure after the other variables. It also reaches a transform that was defined elsewhere. */
export function bindFailure<Types extends Record<string, Type>>(
  outer: Scope,
  types: Types,
): ReturnType<typeof bind<Types & typeof FAILURE>> {
  const binder = bind(outer, { ...types, ...FAILURE });
  const own = (node: Node): Node | undefined => {
    if (op.failCode.is(node)) return binder.variables.FAILCODE;
    if (op.failMessage.is(node)) return binder.variables.FAILMESSAGE;
    // The handler of a CATCH has a failure of its own.
    return op.catching.is(node) ? node : undefined;
  };
  return { ...binder, lambda: (body) => binder.lambda(rewrite(body, own)) };
}

/** Takes `count [, SKIP | FAIL(…)]`, as LIMIT has it both as an operator and as an option of JOIN. */
export function checkLimit(args: BuiltinCall): GivenParts<Limit> {
  const count = checkInteger(args.next('a number of rows'), args.scope);
  const flags = args.flags('SKIP', 'KEYED', 'COUNT');
  const options = args.options('FAIL');
  const failure = options.find('FAIL');
  return {
    count,
    skips: flags.has('SKIP'),
    fail: failure && deferred(checkValue(failure, args.scope)),
    span: args.span,
  };
}
