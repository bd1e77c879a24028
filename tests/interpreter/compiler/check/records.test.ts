import { failure, lines, run, value, warnings } from '../../../support/ecl.js';

const fieldsOf = (code) =>
  Object.keys(value(`a := {INTEGER x, INTEGER y}; b := {INTEGER y, INTEGER z}; ROW([], ${code});`)[0]).join('');

test.each([
  ['{a OR b}', 'xyz'],
  ['{a AND b}', 'y'],
  ['a AND NOT b', 'x'],
  ['{a - [x]}', 'y'],
  ['{a AND NOT y, b.z}', 'xz'],
  ['RECORD(a), MAXLENGTH(99) STRING w; END', 'xyw'],
])('the record %s has the fields %s', (code, expected) => {
  expect(fieldsOf(code)).toBe(expected);
});

test('inline rows take defaults, nested records with or without braces, and child datasets', () => {
  const code = `point := {INTEGER x, INTEGER y := 9};
    DATASET([{1, 2, [{3}]}, {{4}, []}], {point at, DATASET(point) path, STRING note := 'none'});`;
  expect(value(code)).toEqual([
    { at: { x: 1, y: 2 }, path: [{ x: 3, y: 9 }], note: 'none' },
    { at: { x: 4, y: 9 }, path: [], note: 'none' },
  ]);
});

test('an IFBLOCK that is absent takes no values, and holds cleared ones', () => {
  const record = 'r := RECORD BOOLEAN has; IFBLOCK(SELF.has) INTEGER n; END; INTEGER last; END;';
  expect(lines(`${record} DATASET([{TRUE, 1, 2}, {FALSE, 3}], r);`)).toEqual(['true 1 2', 'false 0 3']);
  expect(lines(`${record} ROW(TRANSFORM({STRING1 s, r}, SELF.n := 5, SELF.s := 's', SELF := []));`)).toEqual([
    's false 0 0',
  ]);
});

test('a counted child dataset has as many rows as its count says', () => {
  const code =
    'd := DATASET([{1, [{7}, {8}]}, {2, [{7}]}], {INTEGER n, DATASET({INTEGER v}, COUNT(SELF.n)) c}); SET(d[1].c, v); SET(d[2].c, v);';
  expect(run(code)).toEqual([[7], [7, 0]]);
});

test('DEFAULT fills a cleared row and a row that is out of range', () => {
  expect(run('r := {INTEGER n {DEFAULT(7)}}; ROW([], r).n; DATASET([{1}], r)[5].n;')).toEqual([7, 7]);
});

test('dictionaries look up, test and nest', () => {
  const code = `r := {STRING k => INTEGER v}; d := DICTIONARY([{'a' => 1}, {'a' => 2}], r);
    d['a'].v; d['z'].v; 'a' IN d; COUNT(d + DICTIONARY([{'b' => 3}], r));
    DATASET([{[{'q' => 4}]}], {DICTIONARY(r) inner})[1].inner['q'].v;`;
  expect(run(code)).toEqual([1, 0, true, 2, 4]);
});

describe('TRANSFORM', () => {
  const D = 'r := {INTEGER n}; d := DATASET([1, 2, 3, 4], r);';

  test('SKIP works as an option, in a branch and through a function, and COUNTER goes on', () => {
    const code = `${D} notThree(n) := IF(n = 3, SKIP, n);
      r t(r l, c) := TRANSFORM, SKIP(l.n = 1) SELF.n := notThree(l.n) * 10 + c; END; PROJECT(d, t(LEFT, COUNTER));`;
    expect(lines(code)).toEqual(['22', '44']);
  });

  test('a nested record is assigned field by field, and the first value stays', () => {
    const code = `p := {INTEGER x, INTEGER y}; source := ROW({{1, 2}, 3}, {p at, INTEGER n});
      ROW(TRANSFORM({p at, STRING s, INTEGER n}, SELF.at.y := 9, SELF := source, SELF := []));`;
    expect(value(code)).toEqual([{ at: { x: 1, y: 9 }, s: '', n: 3 }]);
    expect(warnings(`${D} PROJECT(d, TRANSFORM(r, SELF := LEFT, SELF.n := 0));`)).toEqual([
      'HPCC Systems refuses this. n already has a value, so this one is ignored.',
    ]);
  });

  test('a parameter sees only the fields of its own layout', () => {
    const code = `${D} wide := {r, INTEGER extra}; wide t(r l) := TRANSFORM SELF := l; SELF := []; END;
      PROJECT(DATASET([{1, 2}], wide), t(LEFT));`;
    expect(lines(code)).toEqual(['1 0']);
  });

  test('a field that cannot be copied is named', () => {
    expect(failure(`${D} PROJECT(d, {STRING n});`).message).toContain('The field n cannot be copied');
  });
});

test('a field of SELF has a type before it has a value', () => {
  const row = (assignments) => `ROW(TRANSFORM({STRING2 a, STRING b}, ${assignments}));`;
  expect(lines(row("SELF.b := (TYPEOF(SELF.a))'xyz', SELF.a := 'no'"))).toEqual(['no xy']);
  expect(failure(row("SELF.b := SELF.a, SELF.a := 'no'")).message).toBe('SELF.a is read before it is assigned.');
});

test('NAMED gives a field its tag', () => {
  expect(value("TOXML(ROW({1, [2]}, {INTEGER a {NAMED('A')}, SET OF INTEGER b {NAMED('B')}}));")).toBe(
    '<A>1</A><B><Item>2</Item></B>',
  );
});

test('a count on a field that is not a record is refused', () => {
  expect(failure('r := {INTEGER n[3]};').at).toBe('3');
});

test.each([
  'TABLE(d, {TYPEOF(d.kids) f := kids})',
  'Kids := TYPEOF(d.kids); PROJECT(d, TRANSFORM({Kids f}, SELF.f := LEFT.kids))',
  'PROJECT(d, TRANSFORM({TYPEOF(d.kids) f}, SELF.f := LEFT.kids[1]))',
])('a field that has the type of a dataset is a child dataset: %s', (code) => {
  expect(value(`d := DATASET([{[{2}]}], {DATASET({INTEGER x}) kids}); ${code}`)).toEqual([{ f: [{ x: 2 }] }]);
});
