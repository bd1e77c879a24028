import type { IntegerType, NumericType, TextType } from '../../language/types/type.js';
import { complement, negation } from '../../language/values/arithmetic.js';
import { substringer } from '../../language/values/substring.js';
import type { Integer, Value } from '../../language/values/value.js';
import { isCall } from '../build.js';
import type { Node, NodeOf } from '../node.js';
import { routine } from '../routine.js';

// A routine that depends on a type comes in two parts. The first has only constant operands, so it runs once.

export const negationOf = routine('negationOf', (type: NumericType) => negation(type));
export const complementOf = routine('complementOf', (type: IntegerType) => complement(type));

/** Calls a function that another routine made. */
export const apply = routine('apply', (operation: (value: Value) => Value, value: Value) => operation(value));

export const substringOf = routine('substringOf', (type: TextType) => substringer(type));

export const substring = routine(
  'substring',
  (cut: ReturnType<typeof substringer>, text: string, first: Integer, last: Integer | undefined) =>
    cut(text, Number(first), last === undefined ? undefined : Number(last)),
);

/** Marks `text[n..*]` for a JOIN. As a value it is the rest of the text. */
export const commonPrefix = routine('commonPrefix', (text: string) => text);

/** The two parts of a routine that depends on a type: the call that makes a function, and what that is applied to. */
export function asApplication(node: Node): { maker: NodeOf<'call'>; value: Node } | undefined {
  const [maker, value] = isCall(node, apply) ? node.operands : [];
  return maker?.kind === 'call' && value ? { maker, value } : undefined;
}

/** The parts of `text[first..last]`. */
export function asSubstring(node: Node): { text: Node; first: Node; last: Node | undefined } | undefined {
  const [, text, first, last] = isCall(node, substring) ? node.operands : [];
  return text && first && { text, first, last: last?.type.kind === 'integer' ? last : undefined };
}
