import { Session } from '../../../../interpreter/index.js';
import { failure, lines, run, value, warnings } from '../../../support/ecl.js';

const D = "d := DATASET([{'b', 1, 5}, {'a', 2, 5}, {'b', 3, 4}, {'a', 1, 6}], {STRING1 k, INTEGER n, INTEGER w});\n";
const G = `${D}g := GROUP(d, k, ALL);\n`;
const rows = (code) =>
  lines(code)
    .map((line) => line.replaceAll(' ', ''))
    .join(' ');
const groupStarts = (code) => new Session().execute(code).results[0].groupStarts;

describe('SORT', () => {
  test.each([
    ['k', 'a25 a16 b15 b34'],
    ['-w, k', 'a16 a25 b15 b34'],
    ['d.k, -d.n', 'a25 a16 b34 b15'],
    ['RECORD', 'a16 a25 b15 b34'],
    ['WHOLE RECORD, EXCEPT k', 'b15 a16 a25 b34'],
    ['EXCEPT k, EXCEPT n', 'b34 b15 a25 a16'],
    ["{n}, STABLE('heapsort'), SKEW(0.5, 0.1), THRESHOLD(9), LOCAL, FEW, PARALLEL(2), JOINED(d)", 'b15 a16 a25 b34'],
  ])('by %s', (keys, expected) => {
    expect(rows(`${D}SORT(d, ${keys});`)).toBe(expected);
  });

  test('an unknown algorithm is a warning', () => {
    expect(warnings(`${D}SORT(d, n, UNSTABLE('bogosort'));`)).toEqual([
      "There is no sort algorithm 'bogosort', so the default is used.",
    ]);
  });

  test('sorts within groups, where LOCAL is an error', () => {
    expect(rows(`${G}SORT(g, -n);`)).toBe('a25 a16 b34 b15');
    expect(failure(`${G}SORT(g, n, LOCAL);`).at).toBe('LOCAL');
  });
});

describe('GROUP', () => {
  test.each([
    ['GROUP(d, w)', [0, 2, 3]],
    ['GROUP(d, k, ALL)', [0, 2]],
    ['GROUP(d, RECORD, EXCEPT k, EXCEPT n)', [0, 2, 3]],
    ['GROUP(d, ROW)', [0, 1, 2, 3]],
    ['g(n = 3)', [0]],
    ['GROUP(g)', undefined],
    ['g + g', [0, 2, 4, 6]],
  ])('%s', (code, expected) => {
    expect(groupStarts(`${G}${code};`)).toEqual(expected);
  });

  test('COUNTER starts again in each group', () => {
    expect(rows(`${G}PROJECT(g, TRANSFORM({INTEGER c}, SELF.c := COUNTER));`)).toBe('1 2 1 2');
  });
});

describe('TABLE', () => {
  test('a vertical slice, from a layout defined elsewhere', () => {
    expect(value(`${D}slim := RECORD d.k; STRING2 t := 'x'; twice := d.n * 2; END; TABLE(d(n = 3), slim);`)).toEqual([
      { k: 'b', t: 'x ', twice: 6 },
    ]);
  });

  test('a cross-tab comes in key order, and names its unnamed fields as the platform does', () => {
    expect(
      value(
        `${D}TABLE(d, {k, COUNT(GROUP), SUM(GROUP, n), some := COUNT(GROUP, w = 5), mean := SUM(GROUP, w) / COUNT(GROUP)}, k, FEW);`,
      ),
    ).toEqual([
      { k: 'a', _unnamed_cnt_2: 2, _unnamed_sum_n3: 3, some: 1, mean: 5.5 },
      { k: 'b', _unnamed_cnt_2: 2, _unnamed_sum_n3: 4, some: 1, mean: 4.5 },
    ]);
  });

  test('with no keys there is one row, even for no input', () => {
    expect(rows(`${D}TABLE(d(FALSE), {COUNT(GROUP), MAX(GROUP, n)});`)).toBe('00');
  });

  test('a grouped input gives one row a group, unless the TABLE has keys of its own', () => {
    expect(rows(`${G}TABLE(g, {k, MAX(GROUP, n)});`)).toBe('a2 b3');
    expect(rows(`${G}TABLE(g, {w, COUNT(GROUP)}, w);`)).toBe('41 52 61');
    expect(rows(`${G}TABLE(g, {w, COUNT(GROUP)}, w, GROUPED);`)).toBe('51 61 41 51');
  });
});

test('a condition that is defined elsewhere applies to what is drawn from its dataset', () => {
  expect(rows(`${D}heavy := d.w > 4; SORT(d, n)(heavy AND n > 1);`)).toBe('a25');
});

test('a nested filter can refer to the outer row', () => {
  expect(rows(`${D}other := TABLE(d); d(EXISTS(other(other.n > d.n AND other.k = d.k)));`)).toBe('b15 a16');
});

test('statistics are those of a population', () => {
  expect(run(`${D}AVE(d, w); VARIANCE(d, w); COVARIANCE(d, n, w); CORRELATION(d, n, 2 * n);`)).toEqual([
    5, 0.5, -0.5, 1,
  ]);
});

test('only the rows that are needed are computed', () => {
  const many = 'many := DATASET(1000000000000, TRANSFORM({INTEGER n}, SELF.n := COUNTER));';
  expect(rows(`${many} CHOOSEN(many(n % 2 = 0), 2, 3);`)).toBe('6 8');
  expect(value(`${many} EXISTS(many);`)).toBe(true);
});
