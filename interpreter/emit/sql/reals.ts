import type { Comparison } from '../../ir/node.js';
import type { ArithmeticOperator } from '../../types/promotion.js';
import type { RealType } from '../../types/type.js';
import { refuse, type RealTerm } from './term.js';

export function real(sql: string, isOrdinary = false): RealTerm {
  return { kind: 'real', sql, isOrdinary };
}

/** The SQL that tells whether a value is not ordinary. */
export function isOddReal(sql: string): string {
  return `isnan(${sql}) OR (${sql} = 0 AND signbit(${sql}))`;
}

export function realLiteral(value: number): RealTerm {
  // DuckDB's optimizer takes the two zeros for one constant.
  if (Object.is(value, -0)) refuse('a negative zero');
  return real(`'${value}'::DOUBLE`, !Number.isNaN(value));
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
  const plain = `(${left.sql} ${operator} ${right.sql})`;
  const greater = operator.startsWith('>') ? left : right;
  if (greater.isOrdinary) return plain;
  return operator === '<>' ? `(${plain} OR isnan(${greater.sql}))` : `(${plain} AND NOT isnan(${greater.sql}))`;
}
