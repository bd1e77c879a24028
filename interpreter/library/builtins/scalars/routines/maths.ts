import { routine } from '../../../../ir/routine.js';
import type { SqlForm } from '../../../../ir/sql-forms.js';
import type { NumericType } from '../../../../language/types/type.js';
import { arcCosine, arcSine } from '../../../../language/values/angles.js';
import { negation } from '../../../../language/values/arithmetic.js';
import { Decimal } from '../../../../language/values/decimal.js';
import { EclError } from '../../../../language/values/error.js';
import { truncateReal } from '../../../../language/values/integer.js';
import { naturalLogarithm } from '../../../../language/values/powers.js';
import { realToFixed } from '../../../../language/values/real.js';
import type { Integer, Value } from '../../../../language/values/value.js';

export const absoluteOf = routine(
  'absoluteOf',
  (type: NumericType) => {
    if (type.kind === 'decimal') return (value: Decimal) => value.abs();
    const negate = negation(type);
    return (value: Integer) => (value < 0 ? negate(value) : value);
  },
  { sql: absoluteInSql },
);

/** The least value of a signed integer is its own negation. */
function absoluteInSql(type: NumericType): SqlForm {
  const isNegated = type.kind === 'integer' ? `BETWEEN ${1n - 2n ** BigInt(type.bits - 1)} AND -1` : '< 0';
  return { template: `CASE WHEN $1 ${isNegated} THEN -$1 ELSE $1 END` };
}

/** Half goes away from zero. The nudge of one last bit makes 0.285 * 100, which is a shade under 28.5, round up. */
export const roundReal = routine(
  'roundReal',
  (value: number) => {
    const nudged = value + value * 2 ** -53;
    return truncateReal(nudged >= 0 ? nudged + 0.5 : nudged - 0.5);
  },
  { sql: { template: 'trunc(($1 + $1 / 9007199254740992) + CASE WHEN $1 >= 0 THEN 0.5 ELSE -0.5 END)' } },
);

/** Ten to a power. Past 10^15 it is built by squaring, so that it is off by the same last bit as the platform's. */
function scaleFor(places: number): number {
  let scale = Number(`1e${places % 16}`);
  for (let [left, square] = [places >>> 4, 1e16]; left > 0; left >>= 1, square *= square) if (left % 2) scale *= square;
  return scale;
}

export const roundRealTo = routine(
  'roundRealTo',
  (value: number, places: number) => {
    const [size, scale] = [Math.abs(value), scaleFor(Math.abs(places))];
    const rounded = places >= 0 ? Math.floor(size * scale + 0.5) / scale : Math.floor(size / scale + 0.5) * scale;
    return value < 0 ? -rounded : rounded;
  },
  { sql: roundingInSql },
);

function roundingInSql(_value: unknown, places: number | undefined): SqlForm | undefined {
  if (places === undefined || places < 0 || places > 15) return undefined;
  return { template: `floor(abs($1) * 1e${places} + 0.5) / 1e${places} * CASE WHEN $1 < 0 THEN -1 ELSE 1 END` };
}

export const roundRealUp = routine(
  'roundRealUp',
  (value: number) => truncateReal(value >= 0 ? Math.ceil(value) : Math.floor(value)),
  { sql: { template: 'CASE WHEN $1 >= 0 THEN ceil($1) ELSE floor($1) END' } },
);

/** The functions that some reals are not valid for. */
const PARTIAL_FUNCTIONS = { SQRT: Math.sqrt, LN: naturalLogarithm, LOG: Math.log10, ASIN: arcSine, ACOS: arcCosine };
export type PartialFunction = keyof typeof PARTIAL_FUNCTIONS;

/** An argument that is not valid is treated as a division by zero is: it gives zero, fails, or gives no number. */
export const applyPartial = routine(
  'applyPartial',
  (name: PartialFunction, value: number, oneOverZero: () => number) => {
    const result = PARTIAL_FUNCTIONS[name](value);
    if (result > -Infinity || Number.isNaN(value)) return result;
    try {
      return oneOverZero() === 0 ? 0 : result;
    } catch {
      throw new EclError(`Invalid argument to ${name}: ${realToFixed(value, 6)}`, -1);
    }
  },
  // Only a square root is sure to agree to the last bit. That of a negative number fails the query.
  { sql: (name: PartialFunction) => (name === 'SQRT' ? { template: 'sqrt($2)' } : undefined) },
);

export const random = routine('random', (_call: object) => Math.floor(Math.random() * 2 ** 32), {
  volatile: true,
  isPerAction: true,
});

export const isValidNumber = routine(
  'isValidNumber',
  (value: Value) => value !== Decimal.INVALID && !Number.isNaN(value),
);
