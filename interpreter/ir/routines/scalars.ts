import type { IntegerType, NumericType, TextType } from '../../language/types/type.js';
import { complement, negation } from '../../language/values/arithmetic.js';
import { substringer } from '../../language/values/substring.js';
import type { Integer, Value } from '../../language/values/value.js';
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
