import { gives, refuses } from './data.js';

describe('DEDUP', () => {
  gives([
    ['DEDUP(ds, k)', 'b1 a2 b2 c5'],
    ['DEDUP(ds + ds[5])', 'b1 b3 a2 b2 c5'],
    ['DEDUP(ds, EXCEPT n)', 'b1 a2 b2 c5'],
    ['DEDUP(ds, k, RIGHT)', 'b3 a2 b2 c5'],
    ['DEDUP(SORT(ds, k), k, KEEP 2)', 'a2 b1 b3 c5'],
    ['two := 2; DEDUP(SORT(ds, k), k, KEEP two)', 'a2 b1 b3 c5'],
    ['DEDUP(SORT(ds, k), k, BEST(-n))', 'a2 b3 c5'],
    ['DEDUP(numbers(7), RIGHT.n - LEFT.n < 3)', 'x1 x4 x7'],
    ['DEDUP(ds, k, ALL)', 'a2 b1 c5'],
    ['DEDUP(ds, k, HASH)', 'b1 a2 c5'],
    ['DEDUP(ds, HASH32(k), HASH)', 'b1 a2 c5'],
    ['DEDUP(ds, k, HASH, BEST(-n))', 'a2 b3 c5'],
    ['DEDUP(ds, LEFT.n > RIGHT.n, ALL)', 'c5'],
    ['DEDUP(ds, LEFT.k = RIGHT.k AND LEFT.n > RIGHT.n, ALL)', 'a2 b3 c5'],
    ['DEDUP(ds + ds, k, ALL, RIGHT)', 'a2 b2 c5'],
    ['DEDUP(GROUP(ds, n > 1), k, ALL)', 'b1 b3 a2 c5'],
    ['DEDUP(none, k)', ''],
  ]);
  refuses([['DEDUP(ds, k, KEEP 2, ALL)', 'can KEEP only one row']]);
});

describe('ROLLUP', () => {
  gives([
    ['ROLLUP(ds, LEFT.k = RIGHT.k, add(LEFT, RIGHT))', 'b4 a2 b2 c5'],
    ['ROLLUP(ds, k, add(LEFT, RIGHT))', 'b4 a2 b2 c5'],
    ['ROLLUP(ds, TRUE, add(LEFT, RIGHT))', 'c13'],
    ['ROLLUP(ds, FALSE, add(LEFT, RIGHT))', 'c13'],
    ['ROLLUP(ds[1] + ds[1] + ds[1], add(LEFT, RIGHT), n)', 'b3'],
    ['ROLLUP(ds[1] + ds[1] + ds[1], LEFT.n = RIGHT.n, add(LEFT, RIGHT))', 'b2 b1'],
    ['ROLLUP(ds, TRUE, TRANSFORM(Pair, SELF.n := IF(RIGHT.n > 2, SKIP, LEFT.n + RIGHT.n), SELF := LEFT))', 'b5'],
    ['ROLLUP(GROUP(ds, k), TRUE, add(LEFT, RIGHT))', 'b4 a2 b2 c5'],
    ['ROLLUP(GROUP(ds, k, ALL), GROUP, TRANSFORM(Pair, SELF.n := SUM(ROWS(LEFT), n), SELF := LEFT))', 'a2 b6 c5'],
  ]);
  refuses([
    ['ROLLUP(ds, GROUP, TRANSFORM(LEFT))', 'needs a grouped dataset'],
    ['ROLLUP(ds, TRUE, TRANSFORM({INTEGER z}, SELF.z := 1))', 'layouts do not match'],
  ]);
});

describe('ITERATE and PROCESS', () => {
  const total = 'TRANSFORM(Pair, SELF.n := LEFT.n + RIGHT.n, SELF := RIGHT)';
  gives([
    [`ITERATE(ds, ${total})`, 'b1 b4 a6 b8 c13'],
    [`ITERATE(GROUP(ds, k), ${total})`, 'b1 b4 a2 b2 c5'],
    ['ITERATE(ds, TRANSFORM(Pair, SELF.n := IF(COUNTER = 2, SKIP, LEFT.n + COUNTER), SELF := RIGHT))', 'b1 a4 b8 c13'],
    ['PROCESS(ds, ds[5], TRANSFORM(Pair, SELF.n := RIGHT.n, SELF := LEFT), add(LEFT, RIGHT))', 'b5 b6 a9 b11 c13'],
    ['PROCESS(GROUP(ds, k), ds[5], TRANSFORM(RIGHT), add(LEFT, RIGHT))', 'c5 c6 c5 c5 c5'],
    [
      'PROCESS(ds, ds[5], TRANSFORM(RIGHT), TRANSFORM(Pair, SELF.n := IF(LEFT.n = 2, SKIP, COUNTER), SELF := LEFT))',
      'c5 b1 b2',
    ],
  ]);
});

describe('NORMALIZE', () => {
  gives([
    ['NORMALIZE(ds, LEFT.n - 2, TRANSFORM(Pair, SELF.n := COUNTER, SELF := LEFT))', 'b1 c1 c2 c3'],
    [
      'NORMALIZE(ds[2..3], other(k = LEFT.k), TRANSFORM(Pair, SELF.n := RIGHT.n + COUNTER, SELF := LEFT))',
      'b11 b22 a31',
    ],
    ['sizes(NORMALIZE(GROUP(ds, k), LEFT.n - 2, TRANSFORM(LEFT)))', 'b1 c3'],
  ]);
});
