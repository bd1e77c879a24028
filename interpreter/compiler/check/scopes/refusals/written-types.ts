// Headers are compared by the types that they spell out, so that no member is checked before its turn.
import { scalarTypeNamed, typeName } from '../../../../language/types/names.js';
import type { Expression, Header, Parameter } from '../../../syntax/tree.js';

/** The name of a built-in scalar type in its one spelling, and undefined for any other type. */
export function writtenType(syntax: Expression | null): string | undefined {
  const type = syntax?.kind === 'name' ? scalarTypeNamed(syntax.key) : undefined;
  return type && typeName(type);
}

/** The first parameter of `own` whose type is known not to be that of its counterpart. */
export function parameterOfOtherType(own: Header, other: Header): Parameter | undefined {
  const typeOf = ({ type }: Parameter): string | undefined => (type ? writtenType(type) : 'INTEGER8');
  return own.parameters?.find((parameter, index) => {
    const counterpart = other.parameters?.[index];
    const [a, b] = [typeOf(parameter), counterpart && typeOf(counterpart)];
    return a !== undefined && b !== undefined && a !== b;
  });
}
