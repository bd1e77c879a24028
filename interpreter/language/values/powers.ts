/**
 * Powers and logarithms that are rounded to the nearest double, as those of the platform's C library all but always
 * are. JavaScript's are often one bit out, even for `10 ** -4`. Each starts from JavaScript's answer, and corrects it
 * by a logarithm that is worked out to twice the precision.
 */
import { add, divide, multiply, sum, type Pair } from './pairs.js';

const LN2: Pair = [Math.LN2, 2.3190468138462996e-17];
/** Beyond these a correction would overflow, or lose its own digits. */
const [SMALLEST, LARGEST] = [2 ** -900, 2 ** 900];

export function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  // C gives 1 for these, where JavaScript gives NaN.
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  const estimate = base ** exponent;
  if (![base, exponent, estimate].every(isOrdinary)) return estimate;
  return corrected(estimate, multiply(logarithm(Math.abs(base)), [exponent, 0]));
}

export function exponential(value: number): number {
  const estimate = Math.exp(value);
  return isOrdinary(estimate) ? corrected(estimate, [value, 0]) : estimate;
}

export function naturalLogarithm(value: number): number {
  return value > 0 && isOrdinary(value) ? logarithm(value)[0] : Math.log(value);
}

function isOrdinary(value: number): boolean {
  return Math.abs(value) > SMALLEST && Math.abs(value) < LARGEST;
}

/** The number close to `estimate` whose magnitude has the logarithm `wanted`. */
function corrected(estimate: number, wanted: Pair): number {
  const [high, low] = logarithm(Math.abs(estimate));
  return estimate + estimate * (wanted[0] - high + (wanted[1] - low));
}

/** 1/9, 1/7, 1/5, 1/3 and 1: the terms of the series that are too large for a double's precision. */
const LEADING_TERMS = [9, 7, 5, 3, 1].map((odd) => divide([1, 0], [odd, 0]));

/** With `value` as `m * 2^k` and `m` near 1, it is `k ln 2 + 2 (s + s^3/3 + s^5/5 + ...)` for `s = (m-1) / (m+1)`. */
function logarithm(value: number): Pair {
  const twos = Math.round(Math.log2(value));
  const near = value / 2 ** twos;
  const ratio = divide([near - 1, 0], sum(near, 1));
  const square = multiply(ratio, ratio);
  let tail = 0;
  for (let odd = 31; odd > 9; odd -= 2) tail = tail * square[0] + 1 / odd;
  let series: Pair = [tail, 0];
  for (const term of LEADING_TERMS) series = add(multiply(series, square), term);
  return add(multiply(LN2, [twos, 0]), multiply(series, [2 * ratio[0], 2 * ratio[1]]));
}
