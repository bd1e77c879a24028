import { datum, deferred, type Operand } from '../ir/build.js';
import type { Limit } from '../runtime/limit.js';
import { INTEGER4, STRING } from '../types/type.js';
import type { BuiltinCall } from './builtin.js';
import { checkInteger, checkValue } from './expect.js';

/** What the transform of ONFAIL can read. */
export const FAILURE = { FAILCODE: INTEGER4, FAILMESSAGE: STRING };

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
