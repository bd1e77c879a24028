/** Results that follow from how the platform compiles an expression, and that the Language Reference does not state. */
import { lines, run, value, warnings } from '../../../support/ecl.js';

const ROW = `row1 := NOFOLD(DATASET([{1, 'WA', 'abc', 19.99, 2.5, 4.75, TRUE, ['a', 'b']}],
  {INTEGER n, STRING code, STRING6 six, REAL4 r, UDECIMAL6_2 less, UDECIMAL6_2 more, BOOLEAN yes, SET OF STRING ab}));
  STRING same(STRING s) := s;
  STRING declared := 'Friday';
  either(BOOLEAN b, INTEGER i) := CASE(i, 1 => IF(b, 'a', 'bc'), 'other');`;

describe.each<[string, [string, unknown][]]>([
  [
    'the length of a choice of texts',
    [
      ["CASE(n, 1 => 'a', (STRING)six)", 'a     '],
      ["CASE(n, 1 => 'a', (VARSTRING)'abc')", 'a  '],
      ["CHOOSE(n, 'a', six[3..])", 'a   '],
      ["CHOOSE(n, 'a', same('abcd'))", 'a   '],
      ["CHOOSE(n, 'a', IF(1 > 2, code, 'abc'))", 'a  '],
      ["CHOOSE(n, 'a', declared)", 'a'],
      ['either(TRUE, n)', 'a'],
      ["CASE(code, 'WA' => 'a', 'OR' => 'abc', 'ID' => 'ab', code)", 'a  '],
      ["CASE(code, 'UT' => 'a', 'OR' => 'abc', 'ID' => 'ab', code)", 'WA'],
      ["CASE(code, 'WA' => 'a', 'OR' => 'abc', code)", 'a'],
      ["CASE(code, 'WA' => 'a', 'OR' => 'abc', 'ID' => code + code, code)", 'a'],
      ["CASE(code[1], 'W' => 'a', 'O' => 'abc', 'I' => 'ab', code)", 'a'],
      ["MAP(code IN ['OR', 'ID'] => six, 'WA' = code => 'a', code)", 'a     '],
    ],
  ],
  [
    'casts',
    [
      ['(STRING8)r', '19.99   '],
      ['(STRING12)(r * r * r * r * r * r)', '6.380824e+07'],
      ['(STRING8)(REAL4)19.99', '19.98999'],
      ['(DECIMAL5_2)0.415', '0.41'],
      ['(DECIMAL25_18)99.995', '99.99500000000001'],
      ['(STRING3)yes + (STRING3)TRUE', '  11  '],
      ['(DATA)yes + (DATA)(NOT yes) + (DATA2)yes', '310001'],
      ["x'ABC'", '0ABC'],
      ['LENGTH((VARSTRING6)code)', 6],
      ["HASHMD5((VARSTRING)code) = HASHMD5(code + '\\000')", true],
    ],
  ],
  [
    'numbers',
    [
      ['less - more', '2.25'],
      ['-less', '2.5'],
      ['-less * 2', '-5'],
      ['-(UDECIMAL3_1)2.5 * 2', '5'],
      ['NOT 100.1D', -101],
      ['[POWER(n - 1, -1), POWER(n + 1, -2), POWER(n / 10, 3)]', [0, 0.25, 0.1 * 0.1 * 0.1]],
      ['MAP(yes => (INTEGER4)(n + 16777216), r)', 16777217],
      ['#GETDATATYPE(CHOOSE(n, (UNSIGNED1)n, (UNSIGNED2)n)) + #GETDATATYPE(1.5D * 2)', 'integer8decimal64_32'],
      ['(STRING)(-r * 0)', '0.0'],
      ['AVE(19.99D, -4.05D)', 7.97],
      ['[POWER(10, -4), POWER(10, -5), POWER(-10, -5), POWER(7, 1.5)]', [1e-4, 1e-5, -1e-5, 18.520259177452136]],
      ['[POWER(0, 0), POWER(2, -1074), EXP(0), LN(1), EXP(1)]', [1, 5e-324, 1, 0, Math.E]],
    ],
  ],
  [
    'sets of text',
    [
      ["[ab = ['a', 'b'], ab = ['a ', 'b'], ab != ['a ', 'b'], ab = ALL]", [true, false, true, false]],
      ["[[code] = ['WA '], (SET OF STRING2)ab = (SET OF STRING3)ab]", [true, true]],
      ["['a'] + ['bcd']", ['a  ', 'bcd']],
    ],
  ],
])('%s', (_, cases) => {
  test.each(cases)('%s', (expression, expected) => {
    expect(value(`${ROW} TABLE(row1, {v := ${expression}});`)).toEqual([{ v: expected }]);
  });
});

test('a CASE on a constant, or over inline rows, is not padded', () => {
  const name = "name(STRING s) := CASE(s, 'a' => 'x', 'b' => 'xyz', 'c' => 'xy', s);";
  expect(run(`${name} name('a'); TABLE(DATASET(['a'], {STRING s}), {v := name(s)});`)).toEqual(['x', [{ v: 'x' }]]);
});

test('AVE adds decimals exactly', () => {
  const prices = 'prices := DATASET([19.99, -4.05], {DECIMAL9_2 price});';
  const averages = 'AVE(prices, price); TABLE(prices, {a := AVE(GROUP, price), b := AVE(GROUP, price, price > 99)});';
  expect(run(prices + averages)).toEqual([7.97, [{ a: 7.97, b: 0 }]]);
});

test.each([
  ['BOOLEAN b := 2; b;', true],
  ['f(BOOLEAN b) := b; f(0);', false],
  ['PROJECT(DATASET([3], {INTEGER b}), TRANSFORM({BOOLEAN b}, SELF := LEFT));', [{ b: true }]],
])('an integer stands for a BOOLEAN in %s', (code, expected) => {
  expect(value(code)).toEqual(expected);
  expect(warnings(code)).toEqual([expect.stringContaining('counts as TRUE unless it is 0')]);
});

const PAIRS = 'R := {INTEGER k, INTEGER n}; ds := DATASET([{1, 3}, {2, 5}, {1, 1}, {1, 2}], R); byN := SORT(ds, n);';

test.each([
  ['SORT(byN, k);', '3125'],
  ['SORT(byN(n > 0), k);', '3125'],
  ['GROUP(byN, k, ALL);', '3125'],
  ['SORT(SORT(GROUP(ds, k), n), k);', '3512'],
  ['SORT(byN, k); COUNT(byN);', '3125'],
  ['SORT(byN, k); byN;', '1235'],
  ['SORT(SORT(ds, k, n), k);', '1235'],
  ['SORT(NOFOLD(byN), k);', '1235'],
  ['SORT(NOCOMBINE(byN), k);', '1235'],
  ['SORT(byN, k, LOCAL);', '1235'],
  ['CHOOSEN(SORT(byN, k), 9);', '1235'],
])('the order of ties in %s is %s', (code, expected) => {
  const [rows] = run(PAIRS + code);
  expect(rows.map(({ n }) => n).join('')).toBe(expected);
});

test.each([
  ['ROLLUP(ds, TRANSFORM(R, SELF.n := LEFT.n + RIGHT.n, SELF := LEFT), LOCAL)', ['1 11']],
  ['COMBINE(ds[1..1], ds, GROUP, TRANSFORM(R, SELF.n := COUNT(ROWS(RIGHT)), SELF := LEFT), LOCAL)', ['1 4']],
  [
    "JOIN([ds(k = 2), ds(k = 2)], LEFT.k = RIGHT.k, TRANSFORM({STRING x, R}, SELF.x := '', SELF := LEFT), SORTED(k))",
    ['2 5'],
  ],
  ['CHOOSEN(ds, COUNT(ds) - 5)', []],
  ['ds[0..1]', ['1 3', '2 5']],
  ['DEDUP(ds, k, FALSE)', ['1 3', '2 5', '1 1']],
  ['ENTH(ds, 1, 2, 0)', ['1 3', '1 1']],
  [
    "note(INTEGER i) := OUTPUT(DATASET([{i}], {INTEGER j}), NAMED('seen'), EXTEND); APPLY(ds[1..2], ORDERED(note(k), note(n)))",
    ['1', '3', '2', '5'],
  ],
])('%s', (code, expected) => {
  expect(lines(PAIRS + code)).toEqual(expected);
});

test.each([
  ['Std.Date.AdjustCalendar(20240100, 0, 11, 0)', 20241031],
  ['Std.Date.AdjustCalendar(20241301, 0, 0, 365)', 20251231],
  ["Std.Uni.ToTitleCase(U'İZMIR')", 'İzmir'],
])('%s', (code, expected) => {
  expect(value(`IMPORT Std; ${code};`)).toEqual(expected);
});

test('a base record counts as one in the number of a field that has no name', () => {
  const code = `${PAIRS} Wide := RECORD(R) 7; END; PROJECT(ds[1..1], TRANSFORM(Wide, SELF := LEFT));`;
  expect(value(code)).toEqual([{ k: 1, n: 3, _unnamed_2: 7 }]);
});
