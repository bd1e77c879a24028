import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { call, cast, deferred, isCall, isolated } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import { nodesOf } from '../../../ir/rewrite.js';
import {
  ASSERTION_FAILED,
  catching,
  constantAssertion,
  readable,
} from '../../../engines/javascript/operators/workflow/catching.js';
import { isString, STRING, UTF8, type Type } from '../../../language/types/type.js';
import { fold } from '../core/constant.js';
import { staticOperand } from './settings.js';
import { settled } from './workflow-item.js';

/** `body`, or `handler` if that fails. FAILCODE and FAILMESSAGE can be used in the handler, which has the same type. */
export function withFallback<T extends Type>(body: Typed<T>, handler: Node): Typed<T> {
  return call(catching, body.type, deferred(settled(body)), isolated(settled(handler)));
}

/** A scalar as the text of a message. */
export function asMessage(value: Node): Node {
  return isString(value.type) ? call(readable, UTF8, cast(value, STRING)) : cast(value, UTF8);
}

/** Rejects a program with an `ASSERT(…, CONST)` that fails. One that is not constant is left for the workunit to test. */
export function testConstantAssertions(root: Node): void {
  const [first, ...notes] = nodesOf(root)
    .filter((node) => isCall(node, constantAssertion) && staticOperand(fold(present(node.operands[0]))) === false)
    .map(({ operands: [, message, span] }) => ({
      message: (staticOperand(fold(present(message?.operands[0]))) as string | undefined) ?? 'Assert failed.',
      span: staticOperand(span) as Span,
    }));
  if (first) fail('assertion-failed', first.message, first.span, { notes, number: ASSERTION_FAILED });
}
