import { lines, value, warnings } from '../../../../support/ecl.js';

// Forms of the language that programs over files and indexes tend to use.
const ROWS = "R := {STRING1 k, INTEGER n}; ds := DATASET([{'b', 1}, {'a', 2}, {'b', 3}], R);";

test.each([
  ['+ before a sort key', 'SORT(ds, +k, -n);', ['a 2', 'b 3', 'b 1']],
  ['a dataset for a TYPEOF parameter', 'f(TYPEOF(ds) rows) := SORT(rows, k); f(ds)[1];', ['a 2']],
  ['a dataset for a row parameter', 'isOdd(R row) := row.n % 2 = 1; ds(isOdd(ds));', ['b 1', 'b 3']],
  ['DISTRIBUTED, which ungroups', 'TABLE(DISTRIBUTED(GROUP(ds, k), n), {COUNT(GROUP)});', ['3']],
  [
    'RIGHT in a JOIN of a set',
    'JOIN([ds[1..1], ds[3..3]], LEFT.k = RIGHT.k, TRANSFORM(R, SELF.n := LEFT.n + RIGHT.n, SELF := LEFT), SORTED(k));',
    ['b 4'],
  ],
  [
    'RULE TYPE',
    `Digit := RULE TYPE({STRING1 d}); TOKEN t := PATTERN('[0-9]');
    Digit one := t TRANSFORM({STRING1 d}, SELF.d := $1);
    PARSE(DATASET([{'7'}], {STRING s}), s, one, {STRING1 d := MATCHROW(one).d}, PARSE, WHOLE);`,
    ['7'],
  ],
])('%s', (_form, code, expected) => {
  expect(lines(ROWS + code)).toEqual(expected);
});

test('an unnamed AVE is called avg', () => {
  expect(value(`${ROWS} TABLE(ds, {AVE(GROUP, n)});`)).toEqual([{ _unnamed_avg_n1: 2 }]);
});

test('a record in a RECORD leaves out the fields that are there already, and keeps its IFBLOCK', () => {
  const code = `Old := {INTEGER a, INTEGER b, IFBLOCK(SELF.b = 2) INTEGER c END};
    ROW(TRANSFORM({Old.b, Old}, SELF.a := 1, SELF.b := 2, SELF.c := 3));`;
  expect(value(code)).toEqual([{ b: 2, a: 1, c: 3 }]);
  expect(warnings(code)).toEqual(['The record already has a field b, so this one is left out.']);
});
