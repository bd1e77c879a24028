/** Conversions between reals and text, as the C library does them for the platform. */
const DOUBLE_DIGITS = 16;
const FLOAT_DIGITS = 7;

/** `printf("%.16g")`, with `.0` added to a whole number. */
export function realToText(value: number): string {
  if (Number.isSafeInteger(value)) return Object.is(value, -0) ? '-0.0' : `${value}.0`;
  return withPrecision(value, DOUBLE_DIGITS);
}

/** As `realToText`, with the seven digits that a REAL4 holds. */
export function floatToText(value: number): string {
  return value === 0 ? realToText(value) : withPrecision(value, FLOAT_DIGITS);
}

function withPrecision(value: number, precision: number): string {
  if (!Number.isFinite(value)) return nonFiniteText(value);
  const { digits, exponent } = significantDigits(Math.abs(value), precision);
  const sign = value < 0 ? '-' : '';
  if (exponent < -4 || exponent >= precision) {
    const mantissa = digits.length > 1 ? `${digits.slice(0, 1)}.${digits.slice(1)}` : digits;
    return `${sign}${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  }
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`;
  return `${sign}${digits.slice(0, exponent + 1).padEnd(exponent + 1, '0')}.${digits.slice(exponent + 1) || '0'}`;
}

/** `printf("%.*f")`: exact, with ties going to the even digit. */
export function realToFixed(value: number, places: number): string {
  if (!Number.isFinite(value)) return nonFiniteText(value);
  const digits = String(scaledExactly(Math.abs(value), places)).padStart(places + 1, '0');
  const point = digits.length - places;
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  return `${sign}${digits.slice(0, point)}${places ? '.' : ''}${digits.slice(point)}`;
}

/**
 * `ecvt` to 16 digits: the value is `units / 10^scale`. It first moves the point in floating point, which can change
 * the last digit, so that 0.415 comes out as 0.4149999999999999.
 */
export function realToUnits(value: number): { units: bigint; scale: number } {
  const magnitude = Math.abs(value);
  let [factor, exponent] = [1, 0];
  for (; magnitude > 0 && magnitude * factor < 1; exponent--) factor *= 10;
  for (; magnitude >= factor * 10; exponent++) factor *= 10;
  const leading = exponent < 0 ? magnitude * factor : magnitude / factor;
  if (!Number.isFinite(leading)) return { units: 0n, scale: 0 };
  const places = DOUBLE_DIGITS - 1;
  const canTie = Number.isInteger(leading * 2 ** DOUBLE_DIGITS);
  const units = canTie ? scaledExactly(leading, places) : BigInt(leading.toFixed(places).replace('.', ''));
  return { units: value < 0 ? -units : units, scale: places - exponent };
}

function nonFiniteText(value: number): string {
  return Number.isNaN(value) ? 'nan' : value < 0 ? '-inf' : 'inf';
}

function significantDigits(magnitude: number, precision: number): { digits: string; exponent: number } {
  const [mantissa = '', power = ''] = magnitude.toExponential(precision - 1).split('e');
  const exponent = Number(power);
  let digits = mantissa.replace('.', '');
  // JavaScript rounds a tie up and C rounds it to even. Only a short binary fraction can tie.
  if (Number.isInteger(magnitude * 2 ** 24)) {
    digits = String(scaledExactly(magnitude, precision - 1 - exponent));
  }
  return { digits: digits.replace(/0+$/, ''), exponent };
}

/** `magnitude * 10^places`, rounded half to even. */
function scaledExactly(magnitude: number, places: number): bigint {
  let whole = magnitude;
  let denominator = 1n;
  for (; !Number.isInteger(whole); whole *= 2) denominator *= 2n;
  if (places < 0) denominator *= 10n ** BigInt(-places);
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(places, 0));
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

const SPECIAL = /^\s*([+-]?)(?:(inf)|(nan)|0x([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?)/i;

/** `strtod`: the longest prefix that is a number, or 0. */
export function parseReal(text: string): number {
  const value = Number.parseFloat(text);
  if (value) return value;
  const special = SPECIAL.exec(text);
  if (!special) return Number.isNaN(value) ? 0 : value;
  const [, sign, infinite, notANumber, whole = '', fraction = '', exponent = '0'] = special;
  if (notANumber) return NaN;
  const digits = Number.parseInt(`0${whole}${fraction}`, 16);
  const magnitude = infinite ? Infinity : digits && digits * 2 ** (Number(exponent) - 4 * fraction.length);
  return sign === '-' ? -magnitude : magnitude;
}
