import type { Comparison } from '../../../ir/node.js';
import type { ArithmeticOperator } from '../../../language/types/promotion.js';
import type { RealType } from '../../../language/types/type.js';
import { GIVE_UP, refuse, type RealTerm } from './term.js';

/** No two numbers of up to 15 digits have the same nearest double, so they compare as their doubles do. */
export const SHORT_DECIMAL = { leading: 9, places: 6, sql: 'DECIMAL(18, 6)' } as const;

export function real(sql: string, isOrdinary = false): RealTerm {
  return { kind: 'real', sql, isOrdinary };
}

export function realOfDecimal(decimal: string): RealTerm {
  return { ...real(`${decimal}::DOUBLE`, true), decimal };
}

/** The SQL that tells whether a value is not ordinary. */
export function isOddReal(sql: string): string {
  return `isnan(${sql}) OR (${sql} = 0 AND signbit(${sql}))`;
}

/** The same value, if it is ordinary. Any other fails the query. */
export function ordinary(term: RealTerm): RealTerm {
  return term.isOrdinary ? term : real(`(CASE WHEN ${isOddReal(term.sql)} THEN ${GIVE_UP} ELSE ${term.sql} END)`, true);
}

export function realLiteral(value: number): RealTerm {
  // DuckDB's optimizer takes the two zeros for one constant.
  if (Object.is(value, -0)) refuse('a negative zero');
  return { ...real(`'${value}'::DOUBLE`, !Number.isNaN(value)), value };
}

/** A REAL4 is held as the DOUBLE that it equals. One that overflows fails the query. */
export function narrow(term: RealTerm, { size }: RealType): RealTerm {
  return size === 8 ? term : real(`${term.sql}::FLOAT::DOUBLE`);
}

/** DuckDB divides by zero as IEEE 754 does, and ECL gives `byZero`. */
export function realArithmetic(
  operator: ArithmeticOperator,
  left: RealTerm,
  right: RealTerm,
  byZero: number,
): RealTerm {
  const result = `(${left.sql} ${operator} ${right.sql})`;
  return real(
    operator === '/' ? `(CASE WHEN ${right.sql} = 0 THEN ${realLiteral(byZero).sql} ELSE ${result} END)` : result,
  );
}

/** In DuckDB NaN equals itself and exceeds all else. In ECL it is unequal to everything, and in no order. */
export function compareReals(operator: Exclude<Comparison, '<=>'>, left: RealTerm, right: RealTerm): string {
  // A scan can itself apply a test of an integer column, as in `quantity > AVE(orders, quantity)`.
  if (left.whole && right.value !== undefined && Math.abs(right.value) < 2 ** 53 && /^[<>]=?$/.test(operator)) {
    const bound = operator === '>' || operator === '<=' ? Math.floor(right.value) : Math.ceil(right.value);
    return `(${left.whole.sql} ${operator} ${BigInt(bound)})`;
  }
  const decimals = (left.decimal ?? right.decimal) ? [left, right].flatMap(asDecimal) : [];
  if (decimals.length === 2) return `(${decimals.join(` ${operator} `)})`;
  const plain = `(${left.sql} ${operator} ${right.sql})`;
  const [greater, lesser] = operator.startsWith('>') ? [left, right] : [right, left];
  if (greater.isOrdinary || (lesser.isOrdinary && ['=', '<>'].includes(operator))) return plain;
  // NaN stays the greatest when it is negated. This way it is computed only once.
  if (lesser.isOrdinary) return `(-(${right.sql}) ${operator} -(${left.sql}))`;
  return operator === '<>' ? `(${plain} OR isnan(${greater.sql}))` : `(${plain} AND NOT isnan(${greater.sql}))`;
}

/** None if it has no such form. */
function asDecimal({ decimal, value }: RealTerm): string[] {
  if (decimal !== undefined) return [decimal];
  if (value === undefined || !(Math.abs(value) < 10 ** SHORT_DECIMAL.leading)) return [];
  const digits = value.toFixed(SHORT_DECIMAL.places);
  return Number(digits) === value ? [`'${digits}'::${SHORT_DECIMAL.sql}`] : [];
}
