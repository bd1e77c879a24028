import fc from 'fast-check';
import {
  arcCosine,
  arcSine,
  arcTangent,
  cosine,
  sine,
  tangent,
} from '../../../../interpreter/language/values/angles.js';
import { exponential, naturalLogarithm, power } from '../../../../interpreter/language/values/powers.js';

test.each<[string, (...values: number[]) => number, (...values: number[]) => number]>([
  ['exponential', exponential, Math.exp],
  ['naturalLogarithm', naturalLogarithm, Math.log],
  ['power', (x, y) => power(x, y % 9), (x, y) => (x === 1 ? 1 : x ** (y % 9))],
  ['sine', sine, Math.sin],
  ['cosine', cosine, Math.cos],
  ['tangent', tangent, Math.tan],
  ['arcSine', arcSine, Math.asin],
  ['arcCosine', arcCosine, Math.acos],
  ['arcTangent', arcTangent, Math.atan2],
])("%s changes only the last bits of JavaScript's answer", (_, ours, native) => {
  const real = fc.oneof(
    fc.double(),
    fc.integer({ min: -2000, max: 2000 }).map((n) => n / 1000),
  );
  const property = fc.property(real, real, (x, y) => {
    const [found, near] = [ours(x, y), native(x, y)];
    return Object.is(found, near) || Math.abs(found - near) <= Math.abs(near) * 2 ** -51;
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('every power of ten is the double nearest to it', () => {
  // 10^23 lies half way between two.
  const exponents = Array.from({ length: 400 }, (_, index) => index - 200).filter((exponent) => exponent !== 23);
  expect(exponents.map((exponent) => power(10, exponent))).toEqual(
    exponents.map((exponent) => Number(`1e${exponent}`)),
  );
});

test('angles at the edges of the quadrants', () => {
  expect([sine(Math.PI), cosine(Math.PI / 2), tangent(Math.PI / 4), arcTangent(1, 0), arcSine(0.5)]).toEqual([
    1.2246467991473532e-16,
    6.123233995736766e-17,
    0.9999999999999999,
    Math.PI / 2,
    0.5235987755982989,
  ]);
});
