// Forms that the platform's grammar has but its Language Reference mostly does not.
import { resultToXml, Session } from '../../../../interpreter/index.js';
import { failure, plainResult, run, warnings } from '../../../support/ecl.js';
import { sessionWith, shown } from '../../library/builtins/files/sessions.js';

const PRELUDE = `R := {INTEGER k, INTEGER v};
ds := DATASET([{1, 5}, {2, 6}, {2, 7}], R);
two := 2 : STORED('two');
`;
const making = (body) => `R make(INTEGER n) := TRANSFORM ${body} END; SET(DATASET(3, make(COUNTER)), v);`;

test.each([
  ['@(INTEGER a, INTEGER b) { RETURN a * b; }(3, 4);', [12]],
  ['f(INTEGER n) := n; twice(f g) := g(g(1)); twice(@(INTEGER n) FUNCTION RETURN n + 5; END);', [11]],
  ['same(INTEGER n) VOLATILE := n; same(4); INTEGER volatile := 1; volatile;', [4, 1]],
  ['div := 7; or := TRUE; div DIV 2; or OR or; DATASET([{1}], {INTEGER div})[1].div;', [3, true, 1]],
  ['n := 3; RETURN n + 1;', [4]],
  [
    "s := [1, 2]; [s, 3, [[4], s]]; SET OF STRING t := [['a'], 'b']; t;",
    [
      [1, 2, 3, 4, 1, 2],
      ['a', 'b'],
    ],
  ],
  ['COUNT([1, 2], 3); MAX([1], [4, 2]);', [3, 4]],
  ['virtual := 1; f(INTEGER return) := return + virtual; f(1); DATASET([{3}], {INTEGER except})[1].except;', [2, 3]],
  ['zero := two - 2; POWER(zero, -1); POWER(two, -3); POWER(two, 3);', [0, 0.125, 8]],
  [
    "IMPORT Std; COUNT(Std.System.Workunit.WorkunitList(state := 'failed')); COUNT(Std.System.Workunit.WorkunitList(cluster := 'H*'));",
    [0, 1],
  ],
  ['[TRUE, 2];', [[1, 2]]],
  ["Short := STRING {MAXLENGTH(10)}; SIZEOF({Short s}, MAX); STRING Code := STRING3; (Code)'abcd';", [14, 'abc']],
  ['SIZEOF({(R) UNSIGNED UNSIGNED4 extra}); SIZEOF({BIG_ENDIAN TYPEOF(two) n});', [20, 8]],
  ['R next(R r) := TRANSFORM SELF.v := r.v + 1; SELF := r; END; PROJECT(ds, next(LEFT))[1].v;', [6]],
  [
    'b := MODULE, VIRTUAL EXPORT f(n) := 0; EXPORT twice(f g) := g(1) * 2; END; m := MODULE(b) EXPORT h(n) := n + 1; EXPORT f(n) := twice(h); END; m.f(1);',
    [4],
  ],
  ['DATASET(R) like(R r) := ds(k = r.k); COUNT(like(ds[2]));', [2]],
  [
    "PATTERN Between := 'b'; PATTERN p := 'x' OR Between; PARSE(DATASET([{'b'}], {STRING s}), s, p, {BOOLEAN m := MATCHED(Between)})[1].m;",
    [true],
  ],
  [
    "PATTERN high := PATTERN(U'[\\uD800-\\uDBFF]'); COUNT(PARSE(DATASET([{U'a-'}], {UNICODE s}), s, high, {s}, SCAN));",
    [0],
  ],
  ["SEQUENTIAL(OUTPUT('a', NAMED('o'), OVERWRITE), OUTPUT('long', NAMED('o'), OVERWRITE));", ['long']],
  ['Range := {INTEGER a, INTEGER b := SELF.a + 10}; SET(DATASET([{1}, {2, 3}], Range), b);', [[11, 3]]],
  [
    'One := {INTEGER n := 1}; SET(DATASET([One, {2}], One), n); ROW(One).n + DATASET(ROW(One))[1].n; f(ROW(One) x) := x.n; f(ROW({4}, One));',
    [[1, 2], 2, 4],
  ],
  ['COUNT(TABLE(ds, {k, DATASET(ds)})[1].ds);', [3]],
  ['SET(SORT(ds, -v, HINT(size(1..9, ..3, 4..)), UNSTABLE((STRING)two)), v);', [[7, 6, 5]]],
  ['COUNT(ds(k = 2, LOCAL, UNORDERED)); COUNT(ALLNODES(ds, LIMIT(2, SKIP)));', [2, 0]],
  ['by(VIRTUAL DATASET d, <?> ANY key) := SORT(d, -<key>); by(ds, ds.v)[1].v;', [7]],
  [
    'zero(VIRTUAL DATASET d, <?> ANY f) := PROJECT(d, TRANSFORM(R, SELF.<f> := 0, SELF := LEFT)); SUM(zero(ds, ds.v), k + v);',
    [5],
  ],
  ['Face := INTERFACE EXPORT INTEGER a; END; OUTPUT(MODULE(Face) EXPORT a := 1; EXPORT b := 2; END, Face);', [1]],
  ['OUTPUT(ds[1].v, FIRST(1), STORED);', [5]],
  ["COUNT(SUCCESS(ds, OUTPUT('read')));", ['read', 3]],
  ["IF(two = 3, REGEXFIND('*', (STRING)two), TRUE);", [true]],
  [
    '-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA1\n\n42;\n-----BEGIN PGP SIGNATURE-----\n\n=a/b\n-----END PGP SIGNATURE-----',
    [42],
  ],
  [making('twice := SELF.k * 2; SELF.k := n; SELF.v := twice;'), [[2, 4, 6]]],
  [making('early := SELF.k; SELF.k := n; SELF.v := ROW(TRANSFORM(R, SELF.k := 9, SELF.v := early)).v;'), [[1, 2, 3]]],
  ['ROW(TRANSFORM({R a, R b}, SELF.a.k := 1, SELF.a.v := 2, SELF.b := SELF.a)).b.v;', [2]],
  [
    making('IF n = 1 THEN x := 10; ELSEIF n = 2 THEN x := 20; ELSE x := 30; END; SELF.v := x; SELF := [];'),
    [[10, 20, 30]],
  ],
  [making('x := n; IF n > 1 THEN INTEGER x := x * 10; END; SELF.v := x; SELF := [];'), [[1, 20, 30]]],
  [making('IF n - 2 THEN f(i) := i + n; ELSE f(j) := -j; END; SELF.v := f(4); SELF := [];'), [[5, -4, 7]]],
])('%s', (code, expected) => expect(run(PRELUDE + code)).toEqual(expected));

test.each([
  ['TRUE AND AND;', "Expected an expression, but found 'AND'."],
  ['[ALL, 1];', 'ALL is a set of its own'],
  ['INTEGER Code := STRING3;', 'Expected an INTEGER8'],
  [making('twice := SELF.k * 2; SELF.v := twice; SELF.k := n;'), 'SELF.k is read before it is assigned.'],
  [making('IF n = 1 THEN x := 1; END; SELF.v := x; SELF := [];'), 'x is not defined.'],
  [making('IF n = 1 THEN SELF.v := 1; END; SELF := [];'), 'Only definitions can stand between THEN and END.'],
  ['Range := {INTEGER a, INTEGER b := SELF.a}; ROW(TRANSFORM(Range, SELF.a := 1));', 'no value to SELF.b'],
  ['f(VIRTUAL DATASET d) := d; f(ds{n := v});', 'A map of fields after an argument is not supported.'],
])('%s is refused', (code, message) => expect(failure(PRELUDE + code).message).toContain(message));

test('applyInstantEclTransformations limits the results that have no limit of their own', () => {
  const options = "#OPTION('applyInstantEclTransformations', TRUE); #OPTION('applyInstantEclTransformationsLimit', 2);";
  const results = run(`${options} ${PRELUDE} ds; OUTPUT(ds, ALL); CHOOSEN(ds, 3); IF(two = 2, OUTPUT(ds, {k}));`);
  expect(results.map((rows) => rows.length)).toEqual([2, 3, 3, 2]);
});

test('foldStored keeps out the values that are given from outside', () => {
  const code = "#OPTION('foldStored', TRUE); n := 1 : STORED('n'); n;";
  expect(run(code, new Session({ stored: { n: '2' } }))).toEqual([1]);
});

test('a format with no file is ignored, with a warning', () => {
  expect(warnings(`${PRELUDE} OUTPUT(ds, , CSV);`)).toEqual(['No file is named, so this format has no effect.']);
});

test('mail is not sent, and a warning says so', () => {
  const code = "IMPORT lib_fileservices; FileServices.SendEmail('ada@example.com', 'Done', '');";
  expect(warnings(code)).toEqual(['No mail is sent here. A cluster would send "Done" to ada@example.com.']);
});

test.each([
  ['<Query>IMPORT Tools; Tools.Limits.Most &lt; 50;</Query>', true],
  ['<Query attributePath="Tools.Limits.Most"/>', 42],
])('an archive with %s runs', (query, expected) => {
  const archive = `<Archive>${query}
    <Module name="Tools.Limits"><Attribute name="Most">EXPORT Most := 42;</Attribute></Module>
    <Module name="std"><Attribute name="Str">not ECL</Attribute></Module>
  </Archive>`;
  expect(new Session().execute(archive, { path: 'query.xml' }).results.map(plainResult)).toEqual([expected]);
});

test('only a plain XPATH declares its prefix', () => {
  const layout = "{STRING a {XPATH('one:a')}, STRING b {XPATH('two:b[1]/three:c')}}";
  const [result] = new Session().execute(`DATASET([], ${layout});`).results;
  expect(resultToXml(result).match(/xmlns:\w+/g)).toEqual(['xmlns:one']);
});

describe('files', () => {
  const { session } = sessionWith(`${PRELUDE} IMPORT Std; OUTPUT(ds, , 'rows');
    rows := DATASET('rows', {R, UNSIGNED at {VIRTUAL(FILEPOSITION)}}, THOR);`);

  test('UPDATE marks the result of a file that it leaves alone', () => {
    const update = () => session.execute("OUTPUT(ds, , 'kept', UPDATE);").results[0].isUpToDate;
    expect([update(), update()]).toEqual([undefined, true]);
  });

  test.each([
    ["f := DATASET(ds, 'flat', THOR); BUILD(f); f;", ['1 5, 2 6, 2 7']],
    ["BUILD(DATASET(ds, 'none', CSV(SEPARATOR('|'))), 'piped'); DATASET('piped', STRING);", ['1|5, 2|6, 2|7']],
    ["OUTPUT(ds, , 'plain'); COUNT(DATASET('plain', R, THOR, ENCRYPT('key'), RANDOM, BITMAP));", ['3']],
    ["i := INDEX(ds, {k}, {v}, 'i'); BUILD(i); i(KEYED(k = 2, OPT(FALSE)));", ['2 6, 2 7']],
    ["#OPTION('sortIndexPayload', FALSE); j := INDEX(SORT(ds, -v), {k}, {v}, 'j'); BUILD(j); j;", ['1 5, 2 7, 2 6']],
    ["OUTPUT(ds, , 'semi', CSV(SEPARATOR(';;'), TERMINATOR('\\t'))); DATASET('semi', R, CSV);", ['1 5, 2 6, 2 7']],
    ["DATASET('semi', {STRING s}, CSV(SEPARATOR(',')))[1];", ['1;;5']],
    [
      "SET(DATASET('{rows,rows}', {R, UNSIGNED at {VIRTUAL(LOCALFILEPOSITION)}}, THOR), (at >> 48) & 1);",
      ['0,0,0,1,1,1'],
    ],
    [
      'FETCH(IF(two = 2, SORTED(rows, k), NOFOLD(rows)), DATASET([16], {INTEGER p}), RIGHT.p, TRANSFORM(R, SELF := LEFT));',
      ['2 6'],
    ],
    [
      `BUILD(rows, {k}, {at}, 'byK');
      JOIN(ds(k = 1), rows, LEFT.k + 1 = RIGHT.k, TRANSFORM(R, SELF := RIGHT), KEYED(INDEX(rows, {k, UNSIGNED place := 0}, 'byK', LOOKUP)));`,
      ['2 6, 2 7'],
    ],
    [
      `old := INDEX(ds, {k}, {v}, 'old'); BUILD(old);
      BUILD(DATASET([{0, 1}], R), {k}, {v}, 'new', DISTRIBUTE(old), MERGE); INDEX(old, 'new');`,
      ['0 1, 1 5, 2 6, 2 7'],
    ],
    [
      "named := INDEX(ds, {k}, {STRING s := 'x'}, 'n'); ROW(TRANSFORM(RECORDOF(named), SELF.k := 1, SELF.s := 'y'));",
      ['1 y 0'],
    ],
    [
      `copy := SERVICE DATASET(R) same(DATASET rows) : eclrtl, entrypoint = rtlStrToDataX; END; copy.same(ds);`,
      ['1 5, 2 6, 2 7'],
    ],
    ["TABLE(PIPE(ds, 'cat', GROUP), {COUNT(GROUP)});", ['3']],
  ])('%s', (code, expected) => expect(shown(code, session)).toEqual(expected));
});
