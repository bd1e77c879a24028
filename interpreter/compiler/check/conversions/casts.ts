/** Explicit casts. */
import { cast } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { isText, isUnicode, REAL, STRING, withLength } from '../../../language/types/type.js';
import { lengthOf } from '../../../language/values/text.js';
import type { Expression } from '../../syntax/tree.js';
import { plainValueOf } from '../core/constant.js';
import type { TypeEntity } from '../core/entity.js';
import { checkValue } from '../core/expect.js';
import type { Scope } from '../core/scope.js';
import { checkAs } from './coerce.js';

export function checkCast({ type }: TypeEntity, operand: Expression, scope: Scope): Node {
  if (!type) return checkValue(operand, scope);
  const converted = checkAs(operand, type, scope, undefined, { anyScalar: true });
  if (!isText(type)) return converted;
  const value = checkValue(operand, scope);
  // The platform's compiler writes a constant REAL4 with the digits of a double, and puts the 1 of TRUE at the left.
  const via =
    value.type.kind === 'real' ? REAL : value.type.kind === 'boolean' && type.kind !== 'data' ? STRING : undefined;
  if (via && type.length !== undefined && plainValueOf(value) !== undefined) return cast(cast(value, via), type);
  return withOwnLength(converted, value);
}

/**
 * A conversion to text of no stated length changes only the kind of text, so `(STRING)'abc'` is still a STRING3. That
 * shows in the padding of CASE, and in the type of a field that takes the value.
 */
export function withOwnLength(converted: Node, original: Node): Node {
  const [from, to] = [original.type, converted.type];
  if (!isText(from) || !isText(to) || from.length === undefined || to.length !== undefined) return converted;
  if (withLength(from, undefined) === to) return original;
  if (isUnicode(from) && !isUnicode(to)) return converted;
  return converted.kind === 'constant'
    ? cast(converted, withLength(to, lengthOf(converted.value as string, to)))
    : converted;
}
