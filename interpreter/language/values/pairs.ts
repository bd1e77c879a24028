/** Arithmetic at twice the precision of a double. */

/** A number held as the sum of a double and the much smaller part that the double misses. */
export type Pair = readonly [high: number, low: number];

/** Exact. */
export function sum(a: number, b: number): Pair {
  const high = a + b;
  const ofB = high - a;
  return [high, a - (high - ofB) + (b - ofB)];
}

/** What `a * b` loses to rounding. Each factor is split into halves, whose products are exact. */
function lossOfProduct(a: number, b: number): number {
  const [upperA, upperB] = [upperHalf(a), upperHalf(b)];
  const [lowerA, lowerB] = [a - upperA, b - upperB];
  return upperA * upperB - a * b + upperA * lowerB + lowerA * upperB + lowerA * lowerB;
}

function upperHalf(value: number): number {
  const shifted = value * (2 ** 27 + 1);
  return shifted - (shifted - value);
}

export function add(a: Pair, b: Pair): Pair {
  const total = sum(a[0], b[0]);
  return sum(total[0], total[1] + a[1] + b[1]);
}

export function multiply(a: Pair, b: Pair): Pair {
  return sum(a[0] * b[0], lossOfProduct(a[0], b[0]) + a[0] * b[1] + a[1] * b[0]);
}

export function divide(dividend: Pair, divisor: Pair): Pair {
  const estimate = dividend[0] / divisor[0];
  const product = multiply(divisor, [estimate, 0]);
  return sum(estimate, (dividend[0] - product[0] - product[1] + dividend[1]) / divisor[0]);
}

export function negate(value: Pair): Pair {
  return [-value[0], -value[1]];
}
