import { fail, present } from '../diagnostics/diagnostic.js';
import type { Span } from '../diagnostics/source.js';
import { evaluate } from '../emit/evaluate.js';
import type { EmitOptions } from '../emit/javascript.js';
import { call, cast, deferred, isCall, isolated } from '../ir/build.js';
import type { Node, Typed } from '../ir/node.js';
import { ASSERTION_FAILED, catching, constantAssertion, readable } from '../runtime/operators/failures.js';
import { isString, STRING, UTF8, type Type } from '../types/type.js';
import { EclError } from '../values/error.js';
import { isConstant } from './constant.js';
import { settled } from './workflow-item.js';

/** `body`, or `handler` if that fails. FAILCODE and FAILMESSAGE can be used in the handler, which has the same type. */
export function withFallback<T extends Type>(body: Typed<T>, handler: Node): Typed<T> {
  return call(catching, body.type, deferred(settled(body)), isolated(settled(handler)));
}

/** A scalar as the text of a message. */
export function asMessage(value: Node): Node {
  return isString(value.type) ? call(readable, UTF8, cast(value, STRING)) : cast(value, UTF8);
}

/** Rejects a program with an `ASSERT(…, CONST)` that fails, unless a constant condition rules the ASSERT out. */
export function testConstantAssertions(root: Node, options: EmitOptions): void {
  const valueOf = (node: Node): unknown => {
    try {
      return isConstant(node) ? evaluate(node, options) : undefined;
    } catch (error) {
      if (error instanceof EclError) return undefined;
      throw error;
    }
  };
  const holders = new Map<Node, boolean>();
  const holdsAssertion = (node: Node): boolean => {
    let holds = holders.get(node);
    if (holds === undefined)
      holders.set(node, (holds = isCall(node, constantAssertion) || node.operands.some(holdsAssertion)));
    return holds;
  };
  const reached = new Set([root]);
  const failures: { message: string; span: Span }[] = [];
  for (const node of reached) {
    const operands = node.kind === 'choice' ? liveBranches(node.operands, valueOf) : node.operands;
    for (const operand of operands.filter(holdsAssertion)) reached.add(operand);
    if (!isCall(node, constantAssertion)) continue;
    const [condition, message, span] = node.operands;
    if (valueOf(present(condition)) !== false) continue;
    const text = valueOf(present(message?.operands[0])) as string | undefined;
    failures.push({ message: text ?? 'Assert failed.', span: valueOf(present(span)) as Span });
  }
  const [first, ...notes] = failures;
  if (first) fail('assertion-failed', first.message, first.span, { notes, number: ASSERTION_FAILED });
}

function liveBranches(operands: readonly Node[], valueOf: (node: Node) => unknown): Node[] {
  const live: Node[] = [];
  for (let index = 0; index + 1 < operands.length; index += 2) {
    const [condition, value] = [present(operands[index]), present(operands[index + 1])];
    const holds = valueOf(condition);
    if (holds === true) return [...live, value];
    if (holds === undefined) live.push(condition, value);
  }
  return [...live, present(operands.at(-1))];
}
