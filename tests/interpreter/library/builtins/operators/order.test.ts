import fc from 'fast-check';
import { gives, refuses, rows } from './data.js';

describe('TOPN', () => {
  gives([
    ['TOPN(ds, 2, -n)', 'c5 b3'],
    ['TOPN(ds, 0, n)', ''],
    ["TOPN(ds, 1, k, BEST('a'))", 'a2'],
    ['TOPN(GROUP(ds, k), 1, -n)', 'b3 a2 b2 c5'],
  ]);

  test('gives the start of the stable sort', () => {
    const property = fc.property(fc.nat(40), fc.nat(12), fc.integer({ min: 1, max: 9 }), (size, count, modulus) => {
      const key = `(n * 7) % ${modulus}`;
      expect(rows(`TOPN(numbers(${size}), ${count}, ${key})`)).toBe(
        rows(`CHOOSEN(SORT(numbers(${size}), ${key}), ${count})`),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

describe('statements about order and placement', () => {
  gives([
    ['SORTED(ds, k)', 'b1 b3 a2 b2 c5'],
    ['SORTED(GROUP(ds, k), n, ASSERT)', 'b1 b3 a2 b2 c5'],
    ['TABLE(DISTRIBUTE(GROUP(ds, k), HASH32(k), MERGE(n)), {COUNT(GROUP)})', '5'],
    ['TABLE(DISTRIBUTED(GROUP(ds, k), HASH32(k), ASSERT), {COUNT(GROUP)})', '5'],
    ['DISTRIBUTE(PRELOAD(ds, 2), other, LEFT.k = RIGHT.k)[1]', 'b1'],
    ['ds(NOT EXISTS(ALIAS(ds)(k = ds.k, n > ds.n)))', 'b3 a2 c5'],
    ['TABLE(PARTITION(GROUP(ds, k), n), {COUNT(GROUP)})', '5'],
    ['SUBSORT(ds, {k}, {-n})', 'b3 b1 a2 b2 c5'],
    ['STEPPED(ds, n)', 'b1 a2 b2 b3 c5'],
  ]);
  refuses([
    ['SORTED(ds, k, ASSERT)', 'incorrectly sorted rows (row 2, 3)'],
    ['DISTRIBUTE(ds, HASH32(kk))', 'kk is not a field'],
  ]);
});

describe('MERGE', () => {
  gives([
    ['MERGE(SORT(ds, k), SORT(other, k), SORTED(k))', 'a2 a30 b1 b3 b2 b10 b20 c5 d40'],
    ['MERGE(SORT(ds, -k), SORTED(SORT(other, -k), -k), DEDUP)', 'd40 c5 b1 a2'],
    ['MERGE([numbers(2), none, numbers(3)], SORTED(n))', 'x1 x1 x2 x2 x3'],
    ['MERGE([numbers(2), numbers(3)], n, DEDUP)', 'x1 x2 x3'],
  ]);
  refuses([['MERGE(ds, other)', 'needs the order of its datasets']]);
});

describe('QUANTILE', () => {
  gives([
    ['QUANTILE(numbers(10), 4, {n})', 'x3 x6 x8'],
    ['QUANTILE(numbers(10), 2, {-n}, FIRST, LAST)', 'x10 x5 x1'],
    ['QUANTILE(numbers(2), 5, {n}, DEDUP)', 'x1 x2'],
    ['QUANTILE(numbers(3), 1000000000000, {n}, DEDUP)', 'x1 x2 x3'],
    [
      'QUANTILE(numbers(10), 5, {n}, TRANSFORM({INTEGER c, INTEGER n}, SELF.c := COUNTER, SELF := LEFT), RANGE([2]))',
      '25',
    ],
    ['QUANTILE(GROUP(ds, k, ALL), 2, {n})', 'a2 b2 c5'],
    ['QUANTILE(none, 2, {n})', '0'],
  ]);
});
