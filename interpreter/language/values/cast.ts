import { typeName, WIDEST_DECIMAL } from '../types/names.js';
import {
  isScalar,
  isString,
  isText,
  isUnicode,
  STRING,
  type BooleanType,
  type DecimalType,
  type IntegerType,
  type NumericType,
  type RealType,
  type ScalarType,
  type TextType,
  type Type,
} from '../types/type.js';
import { Decimal } from './decimal.js';
import { fromEbcdic, toEbcdic } from './ebcdic.js';
import { holdsAll, parseInteger, toInteger, truncateReal, wrapper } from './integer.js';
import { floatToText, parseReal, realToText } from './real.js';
import { resize, toLatin1, toQString, trimRight } from './text.js';
import { ALL, type Integer, type Value } from './value.js';

/** Each step takes what the one before gives. The static types guarantee that, so TypeScript is not asked to. */
type Step = ((value: never) => Value) | undefined;
export type Cast = (value: Value) => Value;

/** The function that casts a scalar, or a set of scalars. Undefined when the value needs no change. */
export function caster(from: Type, to: Type): Cast | undefined {
  if (from === to) return undefined;
  if (from.kind === 'set' && to.kind === 'set') {
    const cast = from.element && to.element && caster(from.element, to.element);
    return cast && ((set) => (set === ALL ? ALL : (set as readonly Value[]).map((member) => cast(member))));
  }
  if (!isScalar(from) || !isScalar(to)) throw new Error(`no cast from ${typeName(from)} to ${typeName(to)}`);
  return scalarCast(from, to) as Cast | undefined;
}

/** Like `caster`, for callers that do not gain from knowing that nothing changes. */
export function converter(from: Type, to: Type): Cast {
  return caster(from, to) ?? ((value) => value);
}

function scalarCast(from: ScalarType, to: ScalarType): Step {
  if (isText(to)) return isText(from) ? textToText(from, to) : numberToText(from, to);
  if (isText(from)) return chain(isString(from) && from.ebcdic ? fromEbcdic : undefined, textToNumber(from, to));
  switch (to.kind) {
    case 'boolean':
      return from.kind === 'decimal' ? (value: Decimal) => !value.isZero : (value: Integer) => value !== 0;
    case 'integer':
      return numberToInteger(from, to);
    case 'real':
      return numberToReal(from, to);
    case 'decimal':
      return numberToDecimal(from, to);
  }
}

function chain(...steps: Step[]): Step {
  const [first, second, ...rest] = steps.filter((step) => step !== undefined) as Cast[];
  return first && second ? chain((value: Value) => second(first(value)), ...rest) : first;
}

function numberToInteger(from: NumericType | BooleanType, to: IntegerType): Step {
  const wrap = wrapper(to);
  switch (from.kind) {
    case 'boolean':
      return Number;
    case 'integer':
      return holdsAll(to, from) ? undefined : wrap;
    case 'real':
      return (value: number) => wrap(truncateReal(value, to.signed));
    case 'decimal':
      return (value: Decimal) => wrap(toInteger(value.toBigInt()));
  }
}

function numberToReal(from: NumericType | BooleanType, to: RealType): Step {
  const narrow = to.size === 4 ? Math.fround : undefined;
  if (from.kind === 'decimal') return chain((value: Decimal) => value.toReal(), narrow);
  const isNumber = from.kind === 'real' || (from.kind === 'integer' && from.bits <= 53);
  return chain(isNumber ? undefined : Number, narrow);
}

function numberToDecimal(from: NumericType | BooleanType, to: DecimalType): Step {
  switch (from.kind) {
    case 'boolean':
    case 'integer':
      return chain((value: Integer) => Decimal.fromInteger(value), decimalFitter(to));
    case 'real':
      return chain((value: number) => Decimal.fromReal(value), decimalFitter(to));
    case 'decimal':
      return decimalFitter(to);
  }
}

function decimalFitter(to: DecimalType): Step {
  const { digits, scale, signed } = to;
  if (digits === undefined || to === WIDEST_DECIMAL) return undefined;
  return signed ? (value: Decimal) => value.fit(digits, scale) : (value: Decimal) => value.abs().fit(digits, scale);
}

function textToNumber(from: TextType, to: NumericType | BooleanType): Step {
  switch (to.kind) {
    case 'boolean': {
      const blank = from.kind === 'data' ? 0 : 32;
      return (text: string) => trimRight(text, blank) !== '';
    }
    case 'integer': {
      const wrap = wrapper(to);
      return (text: string) => wrap(parseInteger(text, to.signed));
    }
    case 'real':
      return to.size === 4 ? (text: string) => Math.fround(parseReal(text)) : parseReal;
    case 'decimal':
      return chain((text: string) => Decimal.parse(text), decimalFitter(to));
  }
}

function numberToText(from: NumericType | BooleanType, to: TextType): Step {
  if (from.kind === 'boolean') return booleanToText(to);
  const { length } = to;
  const isShort = from.kind === 'real' && from.size === 4 && length !== undefined;
  const print = isShort ? floatToText : from.kind === 'real' ? realToText : String;
  if (length === undefined) return chain(print, textToText(STRING, to));
  const terminated = to.kind === 'varstring' || to.kind === 'varunicode';
  // A real may lose its fraction to fit. Any other number that does not fit becomes asterisks.
  const fit = (text: string): string => {
    const point = from.kind === 'real' && !terminated ? text.indexOf('.') : -1;
    if (text.length > length && (point < 0 || point > length)) return '*'.repeat(length);
    return terminated ? text : text.padEnd(length);
  };
  return chain(print, fit, textToText(STRING, to));
}

function booleanToText(to: TextType): Step {
  const cast = converter(STRING, to);
  const width = to.kind === 'varstring' || to.kind === 'varunicode' ? 1 : (to.length ?? 1);
  const isBinary = to.kind === 'data' && to.length !== undefined;
  const whenTrue = cast(isBinary ? '\x01'.padStart(width, '\0') : '1'.padStart(width));
  const whenFalse = cast('');
  return (value: boolean) => (value ? whenTrue : whenFalse);
}

function textToText(from: TextType, to: TextType): Step {
  const wasEbcdic = isString(from) && from.ebcdic;
  const isEbcdic = isString(to) && to.ebcdic;
  const translates = wasEbcdic !== isEbcdic && from.kind !== 'data' && to.kind !== 'data';
  return chain(
    translates && wasEbcdic ? fromEbcdic : undefined,
    isUnicode(from) && isString(to) ? toLatin1 : undefined,
    to.kind === 'qstring' && from.kind !== 'qstring' ? toQString : undefined,
    translates && isEbcdic ? toEbcdic : undefined,
    lengthFitter(from, to),
  );
}

function lengthFitter(from: TextType, to: TextType): Step {
  const { length } = to;
  if (to.kind === 'varstring' || to.kind === 'varunicode') {
    if (from.kind === to.kind && length === undefined) return undefined;
    return (text: string) => {
      const end = text.indexOf('\0');
      return text.slice(0, Math.min(end < 0 ? text.length : end, length ?? text.length));
    };
  }
  if (length === undefined) return undefined;
  return to.kind === 'utf8'
    ? (text: string) => resize(text, length, to)
    : (text: string) => (text.length === length ? text : resize(text, length, to));
}
