import { Session } from '../../../../interpreter/index.js';
import { failure, plainResult, run, value } from '../../../support/ecl.js';

const SHAPE = `Shape := INTERFACE
  EXPORT INTEGER width;
  EXPORT INTEGER height := 2;
  EXPORT INTEGER area := width * height;
END;
areaOf(Shape s) := s.area;
`;

test('parameters, nesting and FORWARD', () => {
  const code = `m(n) := MODULE SHARED twice := n * 2; EXPORT inner := MODULE EXPORT v := twice + 1; END; END; m(4).inner.v;
    ahead := MODULE, FORWARD EXPORT a := b + 1; EXPORT b := 1; END; ahead.a;`;
  expect(run(code)).toEqual([9, 2]);
});

test('an inherited member sees the override of a virtual one, and only of a virtual one', () => {
  const base = (option) =>
    `b := MODULE${option} EXPORT v := 1; EXPORT f(n) := v * n; END; d := MODULE(b) EXPORT v := 3; END; d.f(5);`;
  expect([value(base(', VIRTUAL')), value(base(''))]).toEqual([15, 5]);
});

test('an interface is passed to a function, and an override takes its declared type', () => {
  expect(value(`${SHAPE} areaOf(MODULE(Shape) EXPORT width := 3.9; END);`)).toBe(6);
});

test('PROJECT passes the members of another module', () => {
  const code = `${SHAPE} m := MODULE EXPORT width := 5; EXPORT height := 7; END;
    areaOf(PROJECT(m, Shape, OPT)); areaOf(PROJECT(m, Shape, width));`;
  expect(run(code)).toEqual([35, 10]);
});

test('two bases may declare a member, and a conflict is settled by an override', () => {
  const bases =
    'a := INTERFACE EXPORT n := 1; END; b := INTERFACE EXPORT n := 2; END; c := INTERFACE EXPORT INTEGER n; END;';
  expect(run(`${bases} m := MODULE(a, b) EXPORT n := 3; END; m.n; k := MODULE(a, c) END; k.n;`)).toEqual([3, 1]);
  expect(failure(`${bases} m := MODULE(a, b) END;`).code).toBe('conflicting-member');
});

test.each([
  [`${SHAPE} areaOf(MODULE(Shape) END);`, 'missing-member'],
  [`${SHAPE} areaOf(MODULE EXPORT width := 1; END);`, 'missing-member'],
  [`${SHAPE} PROJECT(MODULE EXPORT height := 1; END, Shape).area;`, 'missing-member'],
  [`${SHAPE} Shape.area;`, 'abstract-member'],
  [`${SHAPE} m := MODULE(Shape) EXPORT STRING width := 'a'; END;`, 'mismatched-member'],
  [`${SHAPE} m := MODULE(Shape) EXPORT width(n) := n; END;`, 'mismatched-member'],
  [`${SHAPE} f(Shape s) := s.depth;`, 'unknown-member'],
  ['i := INTERFACE hidden := 1; EXPORT n := hidden; END;', 'private-member'],
  ['m := MODULE SHARED s := 1; END; m.s;', 'private-member'],
  ['m := MODULE hidden := 1; EXPORT a := hidden; EXPORT b := hidden; END;', 'unknown-name'],
  ['m := MODULE EXPORT a := 1; EXPORT a := 2; END;', 'duplicate-definition'],
])('%s is refused', (code, expected) => {
  expect(failure(code).code).toBe(expected);
});

test('ENUM counts on from each given value, and is a type', () => {
  expect(run('e := ENUM(UNSIGNED1, a, b = 5, c, d = c * 2); e.a; e.c; e.d; f(e x) := x; f(257);')).toEqual([
    1, 6, 12, 1,
  ]);
});

test('an action in a function that returns a module runs once, when a member is used', () => {
  const code =
    "f(n) := FUNCTION OUTPUT('made'); RETURN MODULE EXPORT a := n; EXPORT b := n + 1; END; END; m := f(1); m.a + m.b;";
  expect(run(code)).toEqual(['made', 3]);
});

const FIELD_COUNT = `fieldCount(d) := FUNCTIONMACRO
  #EXPORTXML(shape, RECORDOF(d)); #DECLARE(n) #SET(n, 0)
  #FOR(shape) #FOR(field) #SET(n, %n% + 1) #END #END
  RETURN %n%;
ENDMACRO;
one := DATASET([{1}], {INTEGER a}); two := DATASET([{1, 2}], {INTEGER a, INTEGER b});
`;

test.each([
  [
    'VIRTUAL marks a member that is a dataset',
    `R := {INTEGER v};
     b := MODULE EXPORT VIRTUAL DATASET(R) rows1 := DATASET([], R); EXPORT n := COUNT(rows1); END;
     d := MODULE(b) EXPORT DATASET(R) rows1 := DATASET([1, 2], R); END; d.n;`,
    [2],
  ],
  [
    'an override takes the type that its base has without declaring it',
    `b := MODULE, VIRTUAL EXPORT v := 1; EXPORT s := 'ab'; EXPORT f(n) := n; EXPORT STRING3 g() := ''; END;
     d := MODULE(b) EXPORT v := 3.7; EXPORT s := 'wxyz'; EXPORT f(n) := n / 2; EXPORT g() := 'wxyz'; END;
     d.v; d.s; d.f(3); d.g();`,
    [3, 'wx', 1, 'wxy'],
  ],
  [
    'a member with neither type nor value is an INTEGER',
    'b := INTERFACE EXPORT n; EXPORT twice := 2 * n; END; d := MODULE(b) EXPORT n := 4; END; d.twice;',
    [8],
  ],
  [
    'a call has the defaults of the declaration that it can see',
    `b := MODULE, VIRTUAL EXPORT f(n = 1) := n; EXPORT g := f(); END;
     d := MODULE(b) EXPORT f(n = 2) := 10 * n; END; use1(b m) := m.f(); d.g; d.f(); use1(d);`,
    [10, 20, 10],
  ],
  [
    "a function that is passed is called with its prototype's names and defaults",
    `p(a, b = a + 4) := 0; q(x, y = 7) := 100 * x + y;
     u(p f) := f(1); v(p f) := f(b := 2, a := 3); w(INTEGER f(a, b = 9)) := f(1); u(q); v(q); w(q);`,
    [105, 302, 109],
  ],
  [
    'PROJECT makes a function of a value, and a value of a function',
    `m := MODULE EXPORT a := 1; EXPORT b(n = 2) := n; END;
     i := INTERFACE EXPORT a(n) := 0; EXPORT b := 0; END; p := PROJECT(m, i); p.a(9); p.b;`,
    [1, 2],
  ],
  [
    "a LIBRARY has its interface's defaults",
    `i(n = 4) := INTERFACE EXPORT INTEGER a; END; l(n) := MODULE, LIBRARY(i) EXPORT a := n + 1; END;
     LIBRARY(INTERNAL(l), i()).a;`,
    [5],
  ],
  [
    'OUTPUT takes nested modules, and functions that need no arguments',
    `i := INTERFACE EXPORT INTEGER z; END;
     m := MODULE(i) EXPORT z := 1; EXPORT s := MODULE EXPORT q := 3; END; EXPORT a(n = 2) := n; EXPORT f(n) := n; END;
     OUTPUT(m);`,
    [2, 3, 1],
  ],
  [
    'a keyword is the built-in where it can be, and otherwise the member of that name',
    `m := MODULE EXPORT max(a, b) := 100; EXPORT join(n) := n; EXPORT x := max(1, 2); EXPORT y := join(7); END;
     m.x; m.y; m.max(1, 2);`,
    [2, 7, 100],
  ],
  [
    'each ^ leaves one block, whether or not it has the name',
    `v := 1; a := MODULE SHARED v := 2; EXPORT b := MODULE EXPORT near := ^.v; EXPORT far := ^^.v; END; END;
     a.b.near; a.b.far;`,
    [2, 1],
  ],
  [
    'rows of a derived layout keep their fields under the declared one',
    `A := {INTEGER id}; B := RECORD(A) INTEGER tag; END; C := RECORD(B) INTEGER more; END;
     DATASET(A) f(n) := DATASET([{n, 2, 3}], C); A r := ROW({1, 4}, B); f(1)[1].more; r.tag;`,
    [3, 4],
  ],
  ['ROW of a layout has its values', 'DATASET(ROW({INTEGER a := 3}));', [[{ a: 3 }]]],
  [
    'a macro reads the layout of a VIRTUAL DATASET at each call',
    `${FIELD_COUNT} m := MODULE EXPORT width(VIRTUAL DATASET d) := FUNCTION RETURN fieldCount(d); END; END;
     tens(VIRTUAL DATASET({INTEGER a}) d) := 10 * fieldCount(d) + m.width(d); m.width(one); tens(two);`,
    [1, 22],
  ],
  [
    'a parameter may choose a module whose layouts a macro reads',
    `${FIELD_COUNT} box(n) := MODULE EXPORT size := n; END;
     f(cap) := FUNCTION chosen := IF(cap > 0, box(cap), box(5)); RETURN chosen.size + fieldCount(one(a < chosen.size)); END;
     f(3); f(0);`,
    [4, 6],
  ],
])('%s', (_, code, expected) => expect(run(code)).toEqual(expected));

test('OUTPUT of a module and an interface gives only the members of the interface', () => {
  const code = 'i := INTERFACE EXPORT INTEGER z; END; m := MODULE(i) EXPORT z := 1; EXPORT a := 2; END; OUTPUT(m, i);';
  expect(run(code)).toEqual([1]);
});

test('a layout with more fields is refused unless it inherits from the declared one', () => {
  expect(failure('DATASET({INTEGER id}) d := DATASET([{1, 2}], {INTEGER id, INTEGER n});').code).toBe(
    'layout-mismatch',
  );
});

describe('a file', () => {
  const runFile = (code) => new Session({ stored: { b: 'x' } }).execute(code, { path: 'folder/Job.ecl' });

  test.each([
    ['EXPORT job := OUTPUT(1);', [1]],
    ["#WORKUNIT('name', 'job'); n := 2; EXPORT Job := n;", [2]],
    ['EXPORT Job := MODULE EXPORT other := OUTPUT(0); EXPORT Main(n = 3) := OUTPUT(n); END;', [3]],
    ['EXPORT Job(INTEGER a = 4, STRING b, c) := b + a + c;', ['x40']],
    ['EXPORT Job() := MACRO OUTPUT(5); OUTPUT(6); ENDMACRO;', [5, 6]],
    ['n := 6; RETURN n + 1;', [7]],
    ['MODULE EXPORT Main := 8; END;', [8]],
    ['EXPORT Job := OUTPUT(9); Job;', [9]],
    ['EXPORT Job(GROUPED DATASET({INTEGER n}) given) := COUNT(given);', [0]],
    ['EXPORT Job(n) := MODULE EXPORT Main := n; END;', []],
  ])('that is run: %s', (code, expected) => expect(runFile(code).results.map(plainResult)).toEqual(expected));

  test.each([
    ['EXPORT Job := MODULE EXPORT n := 1; END;', 2386],
    ['EXPORT Job := {INTEGER n};', 4157],
    ['EXPORT Job(INTEGER f(n)) := f(1);', 2385],
    ['EXPORT Job(n) := MACRO n; ENDMACRO;', 2388],
    ['EXPORT Job() := MACRO INTEGER a; STRING b ENDMACRO;', 3002],
    ['EXPORT Job() := MACRO OUTPUT(people) ENDMACRO;', 2167],
    ['EXPORT Job := INTERFACE EXPORT INTEGER Main; END;', 2386],
  ])('that cannot be run says so, unless it is only checked: %s', (code, number) => {
    expect(runFile(code)).toMatchObject({ status: 'completed', diagnostics: [{ number, isRefusal: true }] });
    expect(new Session().check(code, { path: 'Job.ecl' }).diagnostics).toEqual([]);
  });

  test('differs from a cell, whose EXPORT only defines', () => expect(run('EXPORT Job := OUTPUT(1);')).toEqual([]));

  test.each(['n := 2; RETURN n * 2;', 'n := 2; n * 2;'])('that is imported may end in its value: %s', (code) => {
    const session = new Session();
    session.defineFile('Four', code);
    expect(value('IMPORT Four; Four + 1;', session)).toBe(5);
  });

  test('is made for a constant, in the folder that its dotted name gives', () => {
    expect(value('IMPORT box; box.width;', new Session({ constants: { 'box.width': '4' } }))).toBe(4);
  });
});
