import { datum, deferred, isCall, type Operand } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { rewrite } from '../../../ir/rewrite.js';
import type { Limit } from '../../../engines/javascript/operators/limit-error.js';
import { catching, failCode, failMessage } from '../../../engines/javascript/operators/workflow/catching.js';
import { INTEGER4, STRING, type Type } from '../../../language/types/type.js';
import type { BuiltinCall } from '../core/builtin.js';
import { checkInteger, checkValue } from '../core/expect.js';
import { bind } from '../binding/current-rows.js';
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
    if (isCall(node, failCode)) return binder.variables.FAILCODE;
    if (isCall(node, failMessage)) return binder.variables.FAILMESSAGE;
    // The handler of a CATCH has a failure of its own.
    return isCall(node, catching) ? node : undefined;
  };
  return { ...binder, lambda: (body) => binder.lambda(rewrite(body, own)) };
}

/** Takes `count [, SKIP | FAIL(…)]`, as LIMIT has it both as an operator and as an option of JOIN. */
export function checkLimit(args: BuiltinCall): Operand<Limit> {
  const count = checkInteger(args.next('a number of rows'), args.scope);
  const flags = args.flags('SKIP', 'KEYED', 'COUNT');
  const options = args.options('FAIL');
  const failure = options.find('FAIL');
  return {
    count,
    skips: flags.has('SKIP'),
    fail: failure && deferred(checkValue(failure, args.scope)),
    span: datum(args.span),
  };
}
