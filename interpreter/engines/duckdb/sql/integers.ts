/**
 * Integers and decimals. DuckDB fails on overflow where ECL wraps, so each term carries its range: an operation is done
 * in a type that is wide enough for it, and wrapped only if its result might not fit.
 */
import { DECIMAL_SIDE_DIGITS } from '../../../language/types/names.js';
import type { ArithmeticOperator } from '../../../language/types/promotion.js';
import type { DecimalType, IntegerType } from '../../../language/types/type.js';
import { powerOfTen } from '../../../language/values/decimal.js';
import { refuse, type IntegerTerm } from './term.js';

export interface Range {
  readonly low: bigint;
  readonly high: bigint;
}

const INT64: Range = { low: -(2n ** 63n), high: 2n ** 63n - 1n };
const UINT64: Range = { low: 0n, high: 2n ** 64n - 1n };
const INT128: Range = { low: 1n - 2n ** 127n, high: 2n ** 127n - 1n };

/** More than any relation has. */
export const MOST_ROWS = 2n ** 44n;

export function within(inner: Range, outer: Range): boolean {
  return inner.low >= outer.low && inner.high <= outer.high;
}

export function spanning(values: readonly bigint[]): Range {
  return { low: values.reduce((a, b) => (a < b ? a : b)), high: values.reduce((a, b) => (a > b ? a : b)) };
}

/** How many integers it has. */
export function sizeOf({ low, high }: Range): bigint {
  return high - low + 1n;
}

export function magnitude({ low, high }: Range): bigint {
  return high > -low ? high : -low;
}

export function rangeOf({ bits, signed }: IntegerType): Range {
  const count = 2n ** BigInt(bits);
  return signed ? { low: -count / 2n, high: count / 2n - 1n } : { low: 0n, high: count - 1n };
}

export function storageFor(range: Range): string {
  if (within(range, INT64)) return 'BIGINT';
  if (within(range, UINT64)) return 'UBIGINT';
  return within(range, INT128) ? 'HUGEINT' : refuse('a number of more than 38 digits');
}

/** `sql` may be of any integer type. */
export function integer(sql: string, { low, high }: Range, scale = 0): IntegerTerm {
  return { kind: 'integer', sql: `(${sql})::${storageFor({ low, high })}`, low, high, scale };
}

export function integerLiteral(value: bigint, scale = 0): IntegerTerm {
  if (scale > 0 && value % 10n === 0n) return integerLiteral(value / 10n, scale - 1);
  return integer(`'${value}'`, { low: value, high: value }, scale);
}

export function counter(sql: string): IntegerTerm {
  return integer(sql, { low: 0n, high: MOST_ROWS });
}

/** Keeps the low bits, as storing the value in `type` does. */
export function wrap(term: IntegerTerm, type: IntegerType): IntegerTerm {
  const range = rangeOf(type);
  if (within(term, range)) return term;
  const work = type.bits < 63 && within(term, INT64) ? 'BIGINT' : 'HUGEINT';
  const bits = `(${term.sql}::${work} & '${range.high - range.low}'::${work})`;
  const sign = `'${-range.low}'::${work}`;
  return integer(type.signed ? `xor(${bits}, ${sign}) - ${sign}` : bits, range);
}

/** Applies an operator in the narrowest type that holds both operands and the result. */
function operate(
  write: (left: string, right: string) => string,
  left: IntegerTerm,
  right: IntegerTerm,
  range: Range,
  scale = 0,
): IntegerTerm {
  const work = [left, right, range].every((each) => within(each, INT64)) ? 'BIGINT' : 'HUGEINT';
  return integer(write(`${left.sql}::${work}`, `${right.sql}::${work}`), range, scale);
}

function productRange(a: Range, b: Range): Range {
  return spanning([a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high]);
}

export function multiply(left: IntegerTerm, right: IntegerTerm, scale = left.scale + right.scale): IntegerTerm {
  return operate((a, b) => `${a} * ${b}`, left, right, productRange(left, right), scale);
}

/** The exact result, which no type has cut down. */
export function add(operator: '+' | '-', first: IntegerTerm, second: IntegerTerm): IntegerTerm {
  const scale = Math.max(first.scale, second.scale);
  const [left, right] = [atScale(first, scale), atScale(second, scale)];
  const [least, most] = operator === '+' ? [right.low, right.high] : [-right.high, -right.low];
  const range = { low: left.low + least, high: left.high + most };
  return operate((a, b) => `${a} ${operator} ${b}`, left, right, range, scale);
}

export function mayBeZero({ low, high }: Range): boolean {
  return low <= 0n && high >= 0n;
}

/** Both round towards zero, as in ECL. For a divisor of zero DuckDB gives NULL, and ECL zero. */
export function divide(operator: '//' | '%', left: IntegerTerm, right: IntegerTerm, scale = 0): IntegerTerm {
  const divisor = operator === '//' && right.low > 0n ? right.low : 1n;
  const { low: most } = spanning([magnitude(left) / divisor, ...(operator === '%' ? [magnitude(right)] : [])]);
  const range = { low: left.low < 0n || (operator === '//' && right.low < 0n) ? -most : 0n, high: most };
  const write = (a: string, b: string): string =>
    mayBeZero(right) ? `coalesce(${a} ${operator} nullif(${b}, 0), 0)` : `${a} ${operator} ${b}`;
  return operate(write, left, right, range, scale);
}

export function integerArithmetic(
  operator: ArithmeticOperator,
  type: IntegerType,
  left: IntegerTerm,
  right: IntegerTerm,
): IntegerTerm {
  switch (operator) {
    case '+':
    case '-':
      return wrap(add(operator, left, right), type);
    case '*':
      if (within(productRange(left, right), INT128)) return wrap(multiply(left, right), type);
      // Only UNSIGNED8 operands come here, and their product needs all of 128 bits.
      return wrap(
        integer(`(${left.sql}::UHUGEINT * ${right.sql}::UHUGEINT) & '${UINT64.high}'::UHUGEINT`, UINT64),
        type,
      );
    case '/':
    case 'DIV':
      return wrap(divide('//', left, right), type);
    case '%':
      return wrap(divide('%', left, right), type);
    case '&':
    case '|':
    case '^': {
      const write = (a: string, b: string): string => (operator === '^' ? `xor(${a}, ${b})` : `${a} ${operator} ${b}`);
      return operate(write, left, right, rangeOf(type));
    }
    case '<<':
    case '>>': {
      if (right.low !== right.high) return refuse('a shift by a count that varies');
      const count = right.low & 63n;
      // DuckDB refuses to shift a negative number left.
      if (operator === '<<') return wrap(multiply(left, integerLiteral(2n ** count)), type);
      return integer(`${left.sql} >> ${count}`, { low: left.low >> count, high: left.high >> count });
    }
  }
}

/** The same decimal with at least as many places. */
export function atScale(term: IntegerTerm, scale: number): IntegerTerm {
  return scale === term.scale ? term : multiply(term, integerLiteral(powerOfTen(scale - term.scale)), scale);
}

export function wholePart(term: IntegerTerm): IntegerTerm {
  return term.scale === 0 ? term : divide('//', term, integerLiteral(powerOfTen(term.scale)));
}

/** ECL drops the digits past 32 on either side of the point, which is left to JavaScript. */
export function exactDecimal(term: IntegerTerm): IntegerTerm {
  const fits = term.scale <= DECIMAL_SIDE_DIGITS && magnitude(term) < powerOfTen(DECIMAL_SIDE_DIGITS + term.scale);
  return fits ? term : refuse('a decimal that may lose digits');
}

export function decimalArithmetic(operator: ArithmeticOperator, left: IntegerTerm, right: IntegerTerm): IntegerTerm {
  if (operator === '+' || operator === '-') return exactDecimal(add(operator, left, right));
  return operator === '*' ? exactDecimal(multiply(left, right)) : refuse('all the places of a quotient of decimals');
}

export function signOf(term: IntegerTerm): IntegerTerm {
  return integer(`sign(${term.sql})`, { low: term.low < 0n ? -1n : 0n, high: 1n });
}

/** To at most `scale` places, with half going away from zero. */
export function rounded(term: IntegerTerm, scale: number): IntegerTerm {
  if (term.scale <= scale) return term;
  const unit = powerOfTen(term.scale - scale);
  const half = multiply(term.low < 0n ? signOf(term) : integerLiteral(1n), integerLiteral(unit / 2n), term.scale);
  return divide('//', add('+', term, half), integerLiteral(unit), scale);
}

/** The value as a field of the type holds it: rounded half away from zero, without the digits that do not fit. */
export function fitDecimal(
  given: IntegerTerm,
  { digits, scale, signed }: DecimalType & { digits: number },
): IntegerTerm {
  let term = given;
  if (!signed && term.low < 0n) term = integer(`abs(${term.sql})`, { low: 0n, high: magnitude(term) }, term.scale);
  term = rounded(term, scale);
  const limit = powerOfTen(digits - scale + term.scale);
  return magnitude(term) < limit ? term : divide('%', term, integerLiteral(limit), term.scale);
}
