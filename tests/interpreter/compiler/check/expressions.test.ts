import { lines, run, value } from '../../../support/ecl.js';

test.each([
  ['1 + 2 * 3', 7],
  ['1 + 2 & 6 * 2', 5],
  ['1 << 2 + 1', 8],
  ['7 / 2', 3.5],
  ['-7 DIV 2', -3],
  ['7 % 0', 0],
  ['9223372036854775807 + 1', '-9223372036854775808'],
  ['0.1d + 0.2d', '0.3'],
  ['BNOT 0', -1],
  ['NOT 1 = 2 AND ~FALSE', true],
  ["'a' <=> 'b'", -1],
  ["'a  ' = 'a'", true],
  ["'5' + 4", '54'],
  ['3 NOT BETWEEN 1 AND 2', true],
  ["(STRING3)'a' + 'b'", 'a  b'],
  ['(UNSIGNED1)-1', 255],
  ["(INTEGER)'12ab'[1]", 1],
  ["'abcdef'[2..4]", 'bcd'],
  ["'abcdef'[..2] + 'abcdef'[5..]", 'abef'],
  ['[1, 2] + [3]', [1, 2, 3]],
  ['[10, 20][3]', 0],
  ['[1, 2, 3][2..]', [2, 3]],
  ["'b ' IN ['a', 'b']", true],
  ['2.5 IN [2, 3]', false],
  ['1 NOT IN []', true],
  ['(SET OF STRING)[1, 2]', ['1', '2']],
  ["IF(TRUE, 'a', 'bcd') + '|'", 'a|'],
  ['IF(TRUE, 1, 2.5)', 1],
  ["CASE('b', 'a' => 1, 'b' => 2, 0)", 2],
  ['MAP(FALSE => 1, 9)', 9],
  ['CHOOSE(7, 1, 2, 3)', 3],
  ['MAX(1, 9, 3) + SUM([1, 2]) + COUNT([5])', 13],
  ['1\u00A0+\u00A01', 2],
])('%s', (code, expected) => {
  expect(value(code)).toEqual(expected);
});

test('a name for a type casts in every position', () => {
  expect(run("T := STRING2; S := SET OF T; (T)12; (T)(1 + 11); (T)-1; (S)[12]; (T)('abc')[2..];")).toEqual([
    '12',
    '12',
    '-1',
    ['12'],
    'bc',
  ]);
});

test('IN can be a name', () => {
  expect(value('in := [1]; f(SET OF INTEGER in) := (1) IN in; f(in);')).toBe(true);
});

describe('functions', () => {
  test.each([
    ['f(a, b = 10, c = 100) := a + b + c; f(1, , 3) + f(1, c := 2) + f(NAMED a := 0)', 137],
    ["STRING2 f(STRING3 s) := s[2..]; f('abcdef')", 'bc'],
    ['twice(INTEGER f(INTEGER n), x) := f(f(x)); inc(n) := n + 1; twice(inc, 5)', 7],
    ['proto(n) := 0; use(proto f) := f(4); square(n) := n * n; use(square)', 16],
    ['f(n) := FUNCTION a := n * 2; g(m) := a + m; RETURN g(1); END; f(5)', 11],
    ['x := 1; m := MODULE SHARED f() := x; SHARED x := 2; EXPORT y := f(); END; m.y', 1],
    ['size(VIRTUAL DATASET d) := COUNT(d); size(DATASET([1, 2], {INTEGER n}))', 2],
  ])('%s', (code, expected) => {
    expect(value(code)).toEqual(expected);
  });

  test('LEFT in an argument is not captured by an operator in the function', () => {
    const code = `r := {INTEGER n}; d := DATASET([1, 2], r);
      total(r outer) := SUM(PROJECT(d, TRANSFORM(r, SELF.n := LEFT.n * outer.n)), n);
      PROJECT(d, TRANSFORM(r, SELF.n := total(LEFT)));`;
    expect(lines(code)).toEqual(['3', '6']);
  });

  test('a function that uses its argument twice does not double the work at each level', () => {
    const levels = Array.from({ length: 60 }, (_, n) => `f${n + 1}(x) := f${n}(x) + f${n}(x) - f${n}(x);`);
    expect(value(`f0(x) := x; ${levels.join('\n')} f60(NOFOLD(3));`)).toBe(3);
  });

  test('^ passes over levels of scope', () => {
    const code =
      'd := DATASET([1], {INTEGER v}); v := 10; f(INTEGER v) := TABLE(d, {a := v, b := ^.v, c := ^^.v}); f(5);';
    expect(lines(code)).toEqual(['1 5 10']);
  });
});
