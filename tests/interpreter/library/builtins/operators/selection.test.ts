import { Session } from '../../../../../interpreter/index.js';
import { lines, value } from '../../../../support/ecl.js';
import { error, gives, refuses } from './data.js';

describe('samples', () => {
  gives([
    ['ENTH(numbers(9), 3)', 'x3 x6 x9'],
    ['ENTH(numbers(9), 1, 4, 2)', 'x3 x7'],
    ['ENTH(none, 3)', ''],
    ['SAMPLE(numbers(9), 4, 2)', 'x2 x6'],
    ['SAMPLE(GROUP(ds, k, ALL), 2)', 'a2 b1 b2 c5'],
    ['CHOOSEN(ds, IF(TRUE, CHOOSEN:ALL, 1), 4)', 'b2 c5'],
    ['CHOOSESETS(numbers(9), n % 2 = 0 => 1, n > 3 => 2)', 'x2 x4 x5'],
    ['CHOOSESETS(numbers(9), n % 2 = 0 => 1, n > 3 => 2, EXCLUSIVE)', 'x2 x5 x7'],
    ['CHOOSESETS(numbers(9), n % 2 = 0 => 1, 2, LAST)', 'x7 x8 x9'],
    ['CHOOSESETS(numbers(9), n % 2 = 0 => 2, ENTH)', 'x4 x8'],
  ]);
  refuses([['CHOOSESETS(ds, 1, n > 1 => 2)', 'written with =>']]);
});

describe('LIMIT', () => {
  gives([
    ['LIMIT(ds, 5)', 'b1 b3 a2 b2 c5'],
    ['LIMIT(ds, 4, SKIP)', ''],
    ['LIMIT(GROUP(ds, k), 4, SKIP)', ''],
    ['sizes(LIMIT(GROUP(ds, k), 5, SKIP))', 'b2 a1 b1 c1'],
    ["LIMIT(ds, 4, FAIL(7, 'no'), ONFAIL(TRANSFORM(Pair, SELF.k := FAILMESSAGE, SELF.n := FAILCODE)))", 'n7'],
  ]);
  refuses([["LIMIT(ds, 0, FAIL('too many'))", 'too many']]);

  test('fails at the place of the limit', () => {
    expect(error('COUNT(LIMIT(ds, 4))')).toMatchObject({ message: 'Limit exceeded(4)', at: 'LIMIT(ds, 4)' });
  });
});

describe('several datasets', () => {
  gives([
    ["NONEMPTY(none, ds(n > 4), ds(ERROR('not needed')))", 'c5'],
    ['NONEMPTY(none, none)', ''],
    ['(+)(ds[1], UNORDERED(other[1..1]), none, ORDERED)', 'b1 d40'],
    ['COMBINE(ds[1..4], other, add(LEFT, RIGHT))', 'd41 b13 a32 b22'],
    ['COMBINE(TABLE(ds[1..2], {k}), other[1..2])', 'b40 b10'],
    ['sizes(COMBINE(GROUP(ds, k), numbers(5), TRANSFORM(LEFT)))', 'b2 a1 b1 c1'],
    [
      'COMBINE(other, GROUP(ds, k), GROUP, TRANSFORM(Pair, SELF.n := SUM(ROWS(RIGHT), n), SELF := LEFT))',
      'd4 b2 a2 b5',
    ],
    ['sizes(REGROUP(GROUP(ds, k), GROUP(other, ROW)))', 'b3 a2 b2 c2'],
    ['sizes(COGROUP(ds, other, GROUPBY(k)))', 'a2 b5 c1 d1'],
    ['HAVING(GROUP(ds, k), COUNT(ROWS(LEFT)) > 1 OR LEFT.n = 5)', 'b1 b3 c5'],
  ]);
  refuses([
    ['COMBINE(ds, other)', 'the right dataset ran out first'],
    ['COMBINE(other, ds)', 'the left dataset ran out first'],
    ['REGROUP(GROUP(ds, k), GROUP(ds, ROW))', 'Mismatched groups'],
    ['REGROUP(ds, ds)', 'needs a grouped dataset'],
    ['HAVING(ds, TRUE)', 'needs a grouped dataset'],
  ]);
});

describe('AGGREGATE', () => {
  const total = 'TRANSFORM(Pair, SELF.n := RIGHT.n + LEFT.n, SELF := LEFT)';
  gives([
    [`AGGREGATE(ds, Pair, ${total})`, 'b13'],
    [`AGGREGATE(ds, Pair, ${total}, add(RIGHT1, RIGHT2), LEFT.k, FEW)`, 'a2 b6 c5'],
    [`AGGREGATE(GROUP(ds, k), Pair, ${total})`, 'b4 a2 b2 c5'],
    [`AGGREGATE(none, Pair, ${total})`, '0'],
    [`AGGREGATE(none, Pair, ${total}, LEFT.k)`, ''],
  ]);
});

describe('reports', () => {
  const data = "ds := DATASET([{'<', 2}, {'a', 10}, {'<', 3}], {STRING1 k, INTEGER n});";

  test('DISTRIBUTION counts the values of a field', () => {
    expect(value(`${data} DISTRIBUTION(ds, k);`)).toBe(
      '<XML><Field name="k" distinct="2">\n <Value count="2">&lt;</Value>\n <Value count="1">a</Value>\n</Field>\n</XML>',
    );
  });

  test('TRACE reports rows only when it is enabled', () => {
    const traced = (setting) =>
      new Session()
        .execute(`${setting} ${data} COUNT(TRACE(ds, n > 2, SKIP(1), NAMED('Big')));`)
        .diagnostics.map(({ message }) => message);
    expect(traced('')).toEqual([]);
    expect(traced("#OPTION('traceEnabled', TRUE);")).toEqual(['TRACE: <Big><k>&lt;</k><n>3</n></Big>']);
  });
});

test('a named transform in ONFAIL sees the failure', () => {
  const code = `Out := {BOOLEAN told};
    Out failed() := TRANSFORM SELF.told := FAILMESSAGE != ''; END;
    LIMIT(DATASET([{FALSE}, {FALSE}], Out), 1, ONFAIL(failed())) & DATASET(FROMXML(Out, '<a', ONFAIL(failed())));`;
  expect(lines(code)).toEqual(['true', 'true']);
});
