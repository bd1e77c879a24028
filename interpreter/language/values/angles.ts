/** Trigonometry that is rounded to the nearest double, for the reason given in `powers.ts`. */
import { add, divide, multiply, negate, type Pair } from './pairs.js';

const RIGHT_ANGLE: Pair = [Math.PI / 2, 6.123233995736766e-17];
/** What even that pair misses of a right angle. It counts for an angle that is close to a multiple of one. */
const REST_OF_RIGHT_ANGLE = -1.4973849048591698e-33;
/** Below this JavaScript's answers are exact enough, and above it the multiple of a right angle is not. */
const [SMALLEST, LARGEST] = [2 ** -27, 2 ** 20];

export function sine(angle: number): number {
  return isOrdinary(angle) ? sineAfter(0, angle)[0] : Math.sin(angle);
}

export function cosine(angle: number): number {
  return isOrdinary(angle) ? sineAfter(1, angle)[0] : Math.cos(angle);
}

export function tangent(angle: number): number {
  return isOrdinary(angle) ? divide(sineAfter(0, angle), sineAfter(1, angle))[0] : Math.tan(angle);
}

// Each inverse is JavaScript's answer, after one step of Newton's method.

export function arcSine(value: number): number {
  const angle = Math.asin(value);
  if (!isOrdinary(angle) || Math.abs(value) === 1) return angle;
  return angle - add(sineAfter(0, angle), [-value, 0])[0] / Math.cos(angle);
}

export function arcCosine(value: number): number {
  const angle = Math.acos(value);
  if (!isOrdinary(angle) || value === -1) return angle;
  return angle + add(sineAfter(1, angle), [-value, 0])[0] / Math.sin(angle);
}

export function arcTangent(y: number, x: number): number {
  const angle = Math.atan2(y, x);
  if (!isOrdinary(angle)) return angle;
  const [miss] = add(multiply(sineAfter(1, angle), [y, 0]), multiply(sineAfter(0, angle), [-x, 0]));
  const step = miss / Math.hypot(x, y);
  // Sides of extreme length overflow, or lose their digits.
  return Math.abs(step) < Math.abs(angle) * 2 ** -50 ? angle + step : angle;
}

function isOrdinary(angle: number): boolean {
  return Math.abs(angle) > SMALLEST && Math.abs(angle) < LARGEST;
}

/** The sine of `angle` and so many more right angles. One more gives the cosine. */
function sineAfter(rightAngles: number, angle: number): Pair {
  const turns = Math.round(angle / RIGHT_ANGLE[0]);
  let rest: Pair = [angle, 0];
  for (const part of [...RIGHT_ANGLE, REST_OF_RIGHT_ANGLE]) rest = add(rest, multiply([part, 0], [-turns, 0]));
  const quadrant = (turns + rightAngles) & 3;
  const value = quadrant % 2 === 0 ? multiply(rest, series(rest, 1)) : series(rest, 0);
  return quadrant < 2 ? value : negate(value);
}

/** Taylor's series for the cosine of a small angle, or with a `shift` of 1 for its sine divided by itself. */
function series(angle: Pair, shift: 0 | 1): Pair {
  const square = negate(multiply(angle, angle));
  let total: Pair = [1, 0];
  for (let power = 22 + shift; power > 1; power -= 2) {
    total = add([1, 0], divide(multiply(total, square), [power * (power - 1), 0]));
  }
  return total;
}
