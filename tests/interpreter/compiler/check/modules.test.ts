import { failure, run, value } from '../../../support/ecl.js';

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
