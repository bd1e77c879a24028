/** The types that operators give. They follow the platform's `deftype.cpp` and its grammar's default promotions. */
import { DECIMAL_SIDE_DIGITS, WIDEST_DECIMAL } from './names.js';
import {
  DATA,
  DECIMAL,
  decimalType,
  INTEGER,
  integerType,
  isNumeric,
  isString,
  isText,
  isUnicode,
  REAL,
  realType,
  stringType,
  unicodeType,
  withLength,
  type BooleanType,
  type IntegerType,
  type NumericType,
  type ScalarType,
  type TextType,
} from './type.js';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | 'DIV' | '%' | '&' | '|' | '^' | '<<' | '>>';

/** The kinds of text, each winning over those after it. */
const TEXT_PRECEDENCE = ['unicode', 'utf8', 'varunicode', 'string', 'varstring', 'data', 'qstring'] as const;
/** Indexed by size in bytes. */
const INTEGER_DIGITS = [1, 3, 5, 8, 10, 13, 15, 17, 20];
const DOUBLE_DIGITS = 16;

/** The type that holds both the branches of an IF, or all the members of a set. */
export function commonType(a: ScalarType, b: ScalarType): ScalarType {
  if (a === b) return a;
  return isText(a) || isText(b) ? commonText(a, b) : commonNumber(a, b);
}

/** The type in which two values are compared. Text is of variable length, since comparison pads it anyway. */
export function comparisonType(a: ScalarType, b: ScalarType): ScalarType {
  const common = commonType(a, b);
  if (common.kind === 'decimal') return DECIMAL;
  return isText(common) ? withLength(common, undefined) : common;
}

export function arithmeticType(operator: ArithmeticOperator, a: ScalarType, b: ScalarType): NumericType {
  switch (operator) {
    case '+':
    case '-': {
      const type = commonNumber(widened(a), widened(b));
      if (type.kind !== 'decimal' || type.digits === undefined) return type;
      const canGrow = type.digits - type.scale < DECIMAL_SIDE_DIGITS;
      return canGrow ? decimalType(type.digits + 1, type.scale, type.signed) : type;
    }
    case '*': {
      const type = commonNumber(widened(a), widened(b));
      return type.kind === 'decimal' ? WIDEST_DECIMAL : type;
    }
    case '/':
      return a.kind === 'decimal' || b.kind === 'decimal' ? WIDEST_DECIMAL : REAL;
    case 'DIV':
    case '%':
      return commonInteger(integral(widened(a)), integral(b));
    case '<<':
      return integral(widened(a));
    case '>>':
      return a.kind === 'integer' && a.storage === 'little' ? a : INTEGER;
    case '^':
      return commonInteger(integral(a), integral(b));
    case '&':
    case '|': {
      const [left, right] = [integral(a), integral(b)];
      const size = operator === '&' ? Math.min(left.size, right.size) : Math.max(left.size, right.size);
      return integerType(size, left.signed && right.signed);
    }
  }
}

export function negationType(type: ScalarType): NumericType {
  return widened(type);
}

export function concatenationType(a: ScalarType, b: ScalarType): TextType {
  if (isUnicode(a) || isUnicode(b)) {
    // Normalization can shorten the result, so its length is never known.
    return unicodeType(a.kind === 'utf8' && b.kind === 'utf8' ? 'utf8' : 'unicode', undefined, commonLocale(a, b));
  }
  const [left, right] = [a, b].map((type) => (isString(type) ? type.length : undefined));
  const length = left === undefined || right === undefined ? undefined : left + right;
  if (a.kind === 'varstring' || b.kind === 'varstring') return stringType('varstring', length);
  if (a.kind === 'data' && b.kind === 'data') return stringType('data', length);
  return stringType('string', length, isString(a) && a.ebcdic);
}

export function sumType(type: ScalarType): NumericType {
  if (type.kind === 'real') return REAL;
  if (type.kind !== 'decimal' || type.digits === undefined) return widened(type);
  return decimalType(Math.min(type.digits + 12, DECIMAL_SIDE_DIGITS + type.scale), type.scale, type.signed);
}

/** Arithmetic is done in 64 bits, and is unsigned only for a plain UNSIGNED8. */
export function widened(type: ScalarType): NumericType {
  if (type.kind === 'integer') return type.size === 8 && type.storage === 'little' ? type : INTEGER;
  return isNumeric(type) ? type : INTEGER;
}

function integral(type: ScalarType): IntegerType {
  return type.kind === 'integer' ? integerType(storedSize(type), type.signed) : INTEGER;
}

function storedSize(type: IntegerType): number {
  return type.storage === 'bitfield' ? machineSize(Math.ceil(type.bits / 8)) : type.size;
}

function machineSize(size: number): number {
  return 2 ** Math.ceil(Math.log2(size));
}

function commonText(a: ScalarType, b: ScalarType): TextType {
  const kind = TEXT_PRECEDENCE.find((candidate) => candidate === a.kind || candidate === b.kind) ?? 'string';
  const [left, right] = [textLength(a), textLength(b)];
  const length = left === undefined || right === undefined ? undefined : Math.max(left, right);
  if (kind === 'unicode' || kind === 'utf8' || kind === 'varunicode') {
    return unicodeType(kind, length, commonLocale(a, b));
  }
  if (kind === 'data') return DATA;
  const ebcdic = [a, b].every((type) => !isString(type) || type.kind === 'data' || type.ebcdic);
  return stringType(kind, length, kind === 'string' && ebcdic);
}

function commonLocale(a: ScalarType, b: ScalarType): string {
  return (isUnicode(a) ? a.locale : '') || (isUnicode(b) ? b.locale : '');
}

/** The longest text that a value of the type turns into. */
function textLength(type: ScalarType): number | undefined {
  if (isText(type)) return type.length;
  if (type.kind === 'boolean') return 1;
  if (type.kind === 'real') return type.size === 4 ? 13 : 23;
  if (type.kind === 'decimal' && type.digits === undefined) return undefined;
  return digitsOf(type) + Number(type.signed) + Number(scaleOf(type) > 0);
}

function commonNumber(a: NumericType | BooleanType, b: NumericType | BooleanType): NumericType {
  if (a.kind === 'decimal' || b.kind === 'decimal') {
    if (a.kind === 'real' || b.kind === 'real') return WIDEST_DECIMAL;
    if (a === DECIMAL || b === DECIMAL) return DECIMAL;
    const scale = Math.max(scaleOf(a), scaleOf(b));
    const leading = Math.max(digitsOf(a) - scaleOf(a), digitsOf(b) - scaleOf(b));
    return decimalType(leading + scale, scale, isSigned(a) || isSigned(b));
  }
  if (a.kind === 'real' || b.kind === 'real') {
    return realType(Math.max(digitsOf(a), digitsOf(b)) >= DOUBLE_DIGITS ? 8 : 4);
  }
  if (a.kind === 'boolean') return integral(b);
  return b.kind === 'boolean' ? integral(a) : commonInteger(integral(a), integral(b));
}

function commonInteger(a: IntegerType, b: IntegerType): IntegerType {
  if (a.signed === b.signed) return integerType(Math.max(a.size, b.size), a.signed);
  const [signed, unsigned] = a.signed ? [a, b] : [b, a];
  return signed.size > unsigned.size ? signed : integerType(Math.min(machineSize(unsigned.size + 1), 8), true);
}

function digitsOf(type: NumericType | BooleanType): number {
  if (type.kind === 'boolean') return 1;
  if (type.kind === 'real') return type.size === 4 ? 7 : DOUBLE_DIGITS;
  return (type.kind === 'integer' ? INTEGER_DIGITS[storedSize(type)] : type.digits) ?? 2 * DECIMAL_SIDE_DIGITS;
}

function scaleOf(type: ScalarType): number {
  return type.kind === 'decimal' ? type.scale : 0;
}

function isSigned(type: ScalarType): boolean {
  return 'signed' in type && type.signed;
}
