// Each verdict and number here is the one that the platform's compiler gives.
import { explanationOf, Session, textOf } from '../../../../interpreter/index.js';
import { CATALOGUE } from '../../../../interpreter/language/diagnostics/catalogue/index.js';
import { scratchFolder } from '../../../support/command.js';
import { failure, run } from '../../../support/ecl.js';

const DATA = "R := {INTEGER n, STRING s}; d := DATASET([{1, 'a'}], R);\n";

/** The number of each refusal of a cell that compiles, and the text that it points to. */
function refusals(code: string, session = new Session()): string[] {
  const { status, diagnostics } = session.check(code);
  expect([status, diagnostics.filter(({ severity }) => severity === 'error')]).toEqual(['completed', []]);
  return diagnostics.filter(({ isRefusal }) => isRefusal).map(({ number, span }) => `C${number} ${textOf(span)}`);
}

test.each([
  // Reserved words.
  ['data := 1;', 'C3002 data'],
  ['length := 1;', 'C3002 length'],
  ['EXPORT project := 1;', 'C3002 project'],
  ['Ordered(a, b) := a + b;', 'C2167 Ordered'],
  ['INTEGER skip := 1;', 'C2397 skip'],
  ['f(STRING eventName) := 1;', 'C2397 eventName'],
  ['q := {STRING output};', 'C3002 output'],
  ['TABLE(d, {s, count := COUNT(GROUP)}, s);', 'C2020 count'],
  ['DATASET([{1}], {INTEGER rank})(rank > 1);', 'C3002 rank'],
  ['f(DATASET(R) table) := COUNT(table);', 'C3002 table'],
  ['R t(R left) := TRANSFORM SELF := left; END;', 'C2022 left'],
  // Names that are already in scope.
  ['k := 1; f() := FUNCTION k := 2; RETURN k; END;', 'C3002 k'],
  ['f(INTEGER k) := FUNCTION k := 2; RETURN k; END;', 'C3002 k'],
  ['f(INTEGER k) := FUNCTION LOCAL k := 2; RETURN k; END;', 'C2143 k'],
  ['f() := FUNCTION LOCAL d := 2; RETURN d; END;', 'C3002 d'],
  ['R t() := TRANSFORM d := 2; SELF := []; END;', 'C3002 d'],
  ['b := MODULE, VIRTUAL EXPORT x := d; END; m := MODULE(b) EXPORT x := d(n > 1); END;', 'C3002 x'],
  ['M(d) := MACRO 1 ENDMACRO;', 'C3002 d'],
  ['g() := MACRO 1 ENDMACRO; f(INTEGER g) := 1;', 'C2074 g'],
  ['f(INTEGER a, INTEGER a) := a; f(1, 2);', 'C2067 a'],
  ['TABLE(d, {n := n + 1});', 'C3002 n'],
  ['k := 1; TABLE(d, {k := n});', 'C3002 k'],
  // Statements.
  ['f() := FUNCTION OUTPUT(1); RETURN 2; END;', 'C2325 OUTPUT(1)'],
  ["m := MODULE #OPTION('a', 1); EXPORT x := 1; END;", "C2325 #OPTION('a', 1)"],
  ['x := FUNCTION RETURN 1 END;', 'C3002 RETURN 1'],
  ['R t() := TRANSFORM LOCAL k := 2; SELF := []; END;', 'C2324 LOCAL k := 2'],
  ['q := RECORD #DECLARE(i); INTEGER a; END;', 'C3002 ;'],
  ['d(n > 0)(n > 1);', 'C3002 d(n > 0)(n > 1)'],
  ['d[1..2](n > 1);', 'C3002 d[1..2](n > 1)'],
  // Calls.
  ['f(a = 1, b = 2, c = 3) := a; f(c := 1, 2);', 'C2333 2'],
  ['g(INTEGER b) := b; f() := g;', 'C3155 f'],
  ['p(INTEGER b) := 0; g(INTEGER4 b) := 1; f(p h) := h(1); f(g);', 'C2064 g'],
  ['p(DATASET(R) x) := x; g(DATASET(R) x) := GROUP(x, n); f(p h) := h(d); f(g);', 'C2064 g'],
  ['b := INTERFACE EXPORT INTEGER x; END; m := MODULE EXPORT x := 1; END; f(b p) := p.x; f(m);', 'C2064 m'],
  // Inheritance.
  ['b := MODULE EXPORT x := 1; END; m := MODULE(b) EXPORT x := 2; END;', 'C2347 x'],
  ['b := MODULE, VIRTUAL EXPORT x := 1; END; m := MODULE(b) INTEGER x := 2; END;', 'C2345 x'],
  ['b := INTERFACE EXPORT INTEGER x; END; m := MODULE(b) EXPORT INTEGER4 x := 2; END;', 'C2346 x'],
  ['b := MODULE, VIRTUAL EXPORT f(a) := 1; END; m := MODULE(b) EXPORT f(z) := 2; END;', 'C2341 f'],
  ['b := MODULE, VIRTUAL EXPORT f(a) := 1; END; m := MODULE(b) EXPORT f(REAL a) := 2; END;', 'C2341 f'],
  ["b := MODULE, VIRTUAL EXPORT x := ''; END;", 'C2392 x'],
  // Macros and directives.
  ['M(x) := FUNCTIONMACRO RETURN x; ENDMACRO; A(f) := FUNCTIONMACRO RETURN f(1); ENDMACRO; A(M);', 'C2074 M'],
  ['M() := MACRO n, s ENDMACRO; SORT(d, M());', 'C3002 M()'],
  ['M(max) := FUNCTIONMACRO RETURN 1 + max; ENDMACRO; M(1);', 'C3002 max'],
  ['#IF(SUM(d, n) = 1) 1; #END', 'C2071 SUM(d, n) = 1'],
  ['M(k) := FUNCTIONMACRO #IF(k < 2) RETURN 1; #ELSE RETURN M(k - 1); #END ENDMACRO; M(2);', 'C2050 M(k - 1)'],
  ['M(q) := FUNCTIONMACRO RETURN DATASET([], q); ENDMACRO; M({REAL a, REAL b});', 'C2061 M({REAL a, REAL b})'],
  ['M() := FUNCTIONMACRO RETURN d; ENDMACRO; M()(n > 1);', 'C3002 ('],
  ['M() := MACRO INTEGER a; ENDMACRO; q := RECORD M() END;', 'C3002 M()'],
  ['M() := MACRO x := 1; ENDMACRO; EXPORT M();', 'C3002 M()'],
  ['M(k) := MACRO #IF(k > 0) M(k - 1); #END ENDMACRO; M(1) 1;', 'C2050 M(k - 1)'],
  ['#DECLARE(i) #DECLARE(i)', 'C2202 i'],
  ['M() := MACRO #DECLARE(i) 1; ENDMACRO; #DECLARE(z) M(); M();', 'C2202 i'],
  ['PROJECT(d, TRANSFORM(R, SELF.s := #GETDATATYPE(LEFT.n), SELF := LEFT));', 'C2022 LEFT'],
  ['d(s = #GETDATATYPE(n));', 'C2167 n'],
  ['#IF(MAX(SET(d, n)) = 1) 1; #END', 'C2071 MAX(SET(d, n)) = 1'],
  ['#IF(d[1].n = 1) 1; #END', 'C2071 d[1].n = 1'],
  ['#IF(1 DIV 0 = 0) 1; #END', 'C2071 1 DIV 0 = 0'],
  ["IMPORT Std; #EXPAND(Std.Str.SplitWords('1 2', ' ')[1]);", "C2071 Std.Str.SplitWords('1 2', ' ')[1]"],
])('%s is refused with %s', (code, expected) => {
  expect(refusals(DATA + code)).toEqual([expected]);
});

test.each([
  'INTEGER length := 1; EXPORT rank := 2; first := 3; format := 4;',
  'e := DATASET([{1}], {INTEGER count}); SUM(e, e.count);',
  'k := 1; f() := FUNCTION LOCAL k := 2; INTEGER d := 3; RETURN k + d; END;',
  'k := 1; R t() := TRANSFORM k := 2; SELF := []; END; f(k) := k;',
  'f() := FUNCTION R := {INTEGER k}; RETURN 1; END;',
  'f() := FUNCTION k := 2; RETURN k; END; k := 1; f();',
  'm := MODULE k := 1; EXPORT a := k; EXPORT b := FUNCTION k := 2; RETURN k; END; END;',
  'q := RECORD n := d.n; END; TABLE(d, q); TABLE(d, {INTEGER n := n + 1});',
  'f() := FUNCTION o := OUTPUT(1); RETURN WHEN(2, o); END;',
  '//#WHEN(LEGACY)\nf() := FUNCTION OUTPUT(1); RETURN 2; END;',
  '(d(n > 0))(n > 1); SORT(d, n)(n > 1); f() := d; f()(n > 1); g(a, a) := 1;',
  'b := MODULE EXPORT VIRTUAL x := 1; EXPORT y := 2; END; m := MODULE(b) EXPORT y := 3; END; f(b p) := p.y; f(m);',
  'b := INTERFACE EXPORT INTEGER x; END; m := MODULE EXPORT x := 1; END; f(b p) := p.x; f(PROJECT(m, b));',
  'M(max) := FUNCTIONMACRO #IF(1 < max) RETURN 1; #END ENDMACRO; M(2);',
  'M(x) := FUNCTIONMACRO RETURN x + 1; ENDMACRO; M(M(1));',
  'M() := FUNCTIONMACRO RETURN d; ENDMACRO; (M())(n > 1); M()[1].n;',
  'M() := MACRO #DECLARE(i) 1; ENDMACRO; M(); M(); #DECLARE(i)',
  'd(s = #GETDATATYPE(d.n)); #IF(COUNT(d(n > 1)) = 0 AND [1, 2][2] = 2) 1; #END',
  'k := [1, 2]; #IF(MIN(MAX(5, 0), 9) + SUM(k) + AVE(k + [3]) > 0) 1; #END',
  'k := [d.n, d.n + 1]; #IF(EXISTS(k) AND COUNT(k) = 2) 1; #ELSE nothing; #END',
])('%s is not refused, however often it is run', (code) => {
  const session = new Session();
  expect([refusals(DATA + code, session), refusals(DATA + code, session)]).toEqual([[], []]);
});

test('the names and symbols of other cells cause no refusal', () => {
  const session = new Session({ strict: true });
  run(`${DATA} k := 1; #DECLARE(i)`, session);
  expect(run('#DECLARE(i) f(d) := FUNCTION k := d + 1; RETURN k; END; f(1)', session)).toEqual([2]);
});

test('a definition is refused once, and not again when what it uses changes', () => {
  const session = new Session();
  expect(refusals('k := 1; f() := FUNCTION OUTPUT(k); RETURN 2; END;', session)).toHaveLength(1);
  expect(refusals('k := 2; f();', session)).toEqual([]);
});

test('a strict session refuses an imported file each time, and #ONWARNING overrides it', () => {
  const text = "OUTPUT('read'); EXPORT Noisy := 1;";
  const session = new Session({ strict: true, workingFolder: scratchFolder({ 'Noisy.ecl': text }) });
  expect(session.defineFile('Other.Noisy', text).status).toBe('rejected');
  for (let round = 0; round < 2; round++)
    expect(failure('IMPORT Noisy; Noisy;', session)).toMatchObject({ status: 'rejected', number: 2325 });
  expect(session.check('#ONWARNING(2325, ignore); IMPORT Noisy; Noisy;').diagnostics).toEqual([]);
});

test("a file's SHARED definition is for its own folder", () => {
  const session = new Session();
  session.defineFile('A.S', 'SHARED S := 1;');
  session.defineFile('A.U', 'IMPORT $, A; EXPORT U := $.S + A.S;');
  expect(refusals('IMPORT A; A.U + A.S;', session)).toEqual(['C2390 S']);
});

test.each([
  ['1 + nothing;', 2167],
  ["STRNG x := 'a';", 2324],
  ['x := %nope%;', 1053],
  ['b := INTERFACE EXPORT INTEGER x; END; m := MODULE(b) END; f(b p) := p.x; f(m);', 2343],
  ['a := 1\nb := 2;', 2167],
  ['a := 1\nOUTPUT(a);', 3002],
  ['a := d\nSORT(a, n);', 2167],
  ['M() := MACRO 1 ENDMACRO; M;', 2074],
  ['x := 1; x := 2;', 3002],
  ['x := 1; INTEGER x := 2;', 2143],
  ['d[1].missing;', 2171],
  ['"text";', 2196],
  ["'text;", 2195],
  ["'\\d';", 2180],
  ['f(a) := a; f(1, 2);', 2061],
  ['f(a) := a; f();', 2062],
  ['f(a) := a; f(1, a := 2);', 2332],
  ['M(INTEGER a) := MACRO a ENDMACRO;', 2053],
  ['M(a = RANDOM()) := MACRO a ENDMACRO;', 2054],
  ['M() := MACRO 1 END;', 2051],
  ['#IF(TRUE) 1;', 2204],
  ['#LOOP 1; #END', 2209],
  ['#SET(n)', 2076],
  ['COUNTER;', 2020],
])('%s fails with C%i', (code, number) => {
  expect(failure(DATA + code).number).toBe(number);
});

test.each([
  ['m := MODULE base := 1; EXPORT a := base; EXPORT b := base; END;', 'base', /ended with EXPORT a.*Write SHARED/],
  ["M(x = 'units') := MACRO x ENDMACRO; M();", "'units'", /default .* is pasted as code/],
  ["M(x = 'INNER') := MACRO #EXPAND(x) ENDMACRO; M();", "'INNER'", /default .* is pasted as code/],
  ['q := RECORD UNSIGNED4 start; UNSIGNED4 end; END;', 'end', /END is a reserved word/],
  ['q := {STRING module};', 'module', /MODULE is a reserved word/],
  ['#DECLARE(sep) [%sep% {1}];', '{', /%sep% is empty.*expands to 0/],
])('%s is explained at %s', (code, at, pattern) => {
  const error = failure(code);
  expect([error.at, `${error.message} ${error.hint}`]).toEqual([at, expect.stringMatching(pattern)]);
});

test('each number has one entry in the catalogue', () => {
  const entries = Object.values(CATALOGUE);
  expect(entries.filter(([number, text]) => explanationOf(number) !== text)).toEqual([]);
});
