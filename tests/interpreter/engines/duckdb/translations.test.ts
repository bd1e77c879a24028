// What stays in DuckDB, and what is left to JavaScript. agreement.test.ts searches for differences in the rows.
import { Session } from '../../../../interpreter/index.js';
import { expectAgreement, outcome } from './engines.js';

const DEFINITIONS = `IMPORT Std;
  R := {INTEGER4 id, STRING2 k, INTEGER1 n, DECIMAL5_2 d, STRING s};
  P := {STRING2 k, INTEGER size, DATASET(R) kids};
  ds := DATASET(40, TRANSFORM(R, SELF.id := COUNTER, SELF.k := 'abc  '[COUNTER % 5 + 1], SELF.n := COUNTER * 37 % 127,
    SELF.d := COUNTER * 20.25D, SELF.s := 'to be or not'[1..COUNTER % 7 * 2]));
  keys := DATASET(4, TRANSFORM(P, SELF.k := 'abx '[COUNTER], SELF := []));
  byKey := SORT(ds, k);
  groups := GROUP(byKey, k);
  families := DENORMALIZE(keys, ds, LEFT.k = RIGHT.k, GROUP, TRANSFORM(P, SELF.kids := ROWS(RIGHT), SELF := LEFT));`;

const rolledUp = (assignment) => `ROLLUP(byKey, LEFT.k = RIGHT.k, TRANSFORM(R, ${assignment}, SELF := LEFT))`;
const iterated = (rows, assignment) => `ITERATE(${rows}, TRANSFORM(R, ${assignment}, SELF := RIGHT))`;

/** The operators that ran in JavaScript, each with its reason. */
function leftOver(code) {
  const { seen, operators } = outcome(new Session({ engine: 'duckdb' }), `${DEFINITIONS} ${code};`, { profile: true });
  expect(seen.status).toBe('completed');
  return operators
    .filter(({ path }) => path === 'javascript')
    .map(({ operation, reason }) => `${operation}: ${reason}`);
}

test.each([
  'TOPN(groups, 2, -n)',
  'HAVING(DEDUP(SORT(groups, s), s), COUNT(ROWS(LEFT)) > 6)',
  'TABLE(CHOOSEN(GROUP(ds, n > 60), 2, GROUPED), {k, total := SUM(GROUP, n)})',
  'ROLLUP(groups, GROUP, TRANSFORM(P, SELF.size := SUM(ROWS(LEFT), n), SELF.kids := TOPN(ROWS(LEFT), 2, s), SELF := LEFT))',
  rolledUp('SELF.n := LEFT.n + RIGHT.n, SELF.d := LEFT.d + RIGHT.d, SELF.id := MAX(LEFT.id, RIGHT.id)'),
  rolledUp("SELF.s := TRIM(LEFT.s) + ',' + RIGHT.s"),
  rolledUp("SELF.s := IF(LEFT.s = '', RIGHT.s, LEFT.s + ',' + RIGHT.s), SELF.id := 3 * LEFT.id + RIGHT.n"),
  iterated('groups', 'SELF.n := LEFT.n + RIGHT.n, SELF.id := COUNTER'),
  iterated('byKey', 'SELF.id := IF(LEFT.k = RIGHT.k, LEFT.id + 1, 1), SELF.d := RIGHT.n - LEFT.n'),
  'families(COUNT(kids) < 9, NOT EXISTS(kids(n > 120)))',
  'NORMALIZE(families, LEFT.kids(n > AVE(LEFT.kids, n)), TRANSFORM(R, SELF.id := COUNTER, SELF := RIGHT))',
  'DENORMALIZE(keys, ds, LEFT.k = RIGHT.k, TRANSFORM(P, SELF.size := COUNTER, SELF.kids := LEFT.kids + RIGHT, SELF := LEFT))',
  'DENORMALIZE(ds, ds, LEFT.k = RIGHT.k, TRANSFORM(R, SELF.s := RIGHT.k + LEFT.s[2..], SELF := LEFT))',
  "NORMALIZE(ds, Std.Str.CountWords(LEFT.s, ' '), TRANSFORM({STRING w}, SELF.w := Std.Str.SplitWords(LEFT.s, ' ')[COUNTER]))",
  "TABLE(ds, {id, words := Std.Str.SplitWords(s, 'o', TRUE)})",
  'ds(n * 8 > DICTIONARY(TABLE(ds, {k, total := SUM(GROUP, n)}, k), {k => total})[k].total)',
  'ds(n IN SET(ds(id > 5), id))',
  'keys(EXISTS(ds(k = keys.k, n > keys.size + 120)))',
  'MERGE(byKey, SORT(SAMPLE(ds, 3, 2), k, n), SORT(ENTH(ds, 7), k), SORTED(k))',
  'IF(COUNT(ds(n > 9)) > 5, LIMIT(ds, 40), byKey)(n > 3)',
  'AGGREGATE(ds, R, TRANSFORM(R, SELF.id := RIGHT.id + 1, SELF.n := MAX(RIGHT.n, LEFT.n), SELF := LEFT), LEFT.k)',
  'JOIN(ds, ds, LEFT.k = RIGHT.k, TRANSFORM(RIGHT), LIMIT(16))',
  'TOPN(GROUP(SORT(TABLE(SORT(ds, s), {k, s, REAL x := n}), k), k), 2, -x, s)',
  'LOOP(ds, 3, LEFT.n > 20, JOIN(ROWS(LEFT), ds, LEFT.n = RIGHT.id + COUNTER, TRANSFORM(RIGHT)))',
])('wholly in DuckDB: %s', (code) => {
  expect(leftOver(code)).toEqual([]);
  expect(expectAgreement(`${DEFINITIONS} ${code};`).fallbacks).toEqual([]);
});

test.each([
  [iterated('ds', 'SELF.id := 2 * LEFT.id + RIGHT.id'), "a field's previous value"],
  [iterated('ds', 'SELF.d := LEFT.d + RIGHT.d * 0.001D'), 'rounded'],
  [iterated('ds', 'SELF.d := LEFT.d + RIGHT.d - 100'), 'left to JavaScript'],
  ['MERGE(ds, byKey, SORTED(k))', 'a MERGE of these inputs'],
  ['LIMIT(ds, 39, SKIP)', 'over their LIMIT'],
  ['JOIN(ds, ds, LEFT.k = RIGHT.k, TRANSFORM(RIGHT), LIMIT(15, SKIP))', 'over the LIMIT'],
  ['ROLLUP(ds, LEFT.n = RIGHT.n, TRANSFORM(R, SELF.n := LEFT.n + 1, SELF := LEFT))', 'changes what it compares'],
])('in JavaScript: %s', (code, reason) => {
  expect(leftOver(code)).toEqual([expect.stringContaining(reason)]);
});

test('a subscript before the first row gives a cleared row', () => {
  const { seen } = expectAgreement(`${DEFINITIONS} byKey[0].id; byKey[-1].id; byKey[1].id;`);
  expect(seen.answers.map(({ rows }) => rows)).toEqual([0, 0, 3]);
});

test.each([
  'ITERATE(TABLE(ds, {REAL4 x := id / 7}), TRANSFORM({REAL4 x}, SELF.x := LEFT.x + RIGHT.x))',
  'ROLLUP(TABLE(ds, {REAL4 x := id / 7}), TRUE, TRANSFORM({REAL4 x}, SELF.x := LEFT.x + RIGHT.x))',
  iterated('NORMALIZE(ds, 7, TRANSFORM(LEFT))', 'SELF.id := IF((UNSIGNED1)COUNTER = 1, 0, LEFT.id) + 1'),
  iterated('ds', 'SELF.id := MAX(LEFT.id, LEFT.id)'),
  iterated('ds', 'SELF.id := LEFT.id + ABS((INTEGER1)(RIGHT.id * 16))'),
  iterated('ds', 'SELF.s := IF(RIGHT.n > 60, LEFT.s, TRIM(LEFT.s)) + RIGHT.k'),
  iterated('groups', 'SELF.id := COUNTER, SELF.s := IF(RIGHT.n > 90, RIGHT.s, LEFT.s)'),
  iterated('ds', 'SELF.id := IF(RIGHT.n < 30, RIGHT.id, LEFT.id), SELF.s := IF(RIGHT.n > 90, RIGHT.s, LEFT.s)'),
])('what one window or aggregate would get wrong: %s', (code) => {
  expect(expectAgreement(`${DEFINITIONS} ${code};`).seen.status).toBe('completed');
});

test.each([
  ['GROUP(rows, k)', 'LEFT.total + RIGHT.x'],
  ['rows', 'LEFT.total - RIGHT.x'],
  ['rows', 'IF(LEFT.k = RIGHT.k, LEFT.total + RIGHT.x, RIGHT.x)'],
  ['GROUP(rows, k)', 'IF(RIGHT.x > 3, 0, LEFT.total) + RIGHT.x, SELF.x := MAX(LEFT.x, RIGHT.x)'],
  ['GROUP(rows, k)', 'LEFT.total + RIGHT.x + 0.3'],
  ['GROUP(rows, k)', `IF(ROUND(RIGHT.x * 20) IN [${[...Array(60).keys()].join()}], LEFT.total + RIGHT.x, LEFT.total)`],
])('a running total of reals is exact to the last bit: %s, %s', (rows, total) => {
  expectAgreement(`T := {INTEGER k, REAL x, REAL total};
    rows := SORT(DATASET(500, TRANSFORM(T, SELF.k := COUNTER % 3, SELF.x := COUNTER % 41 / 10.7, SELF.total := 0)), k);
    ITERATE(${rows}, TRANSFORM(T, SELF.total := ${total}, SELF := RIGHT));`);
});

test.each([
  ['SIN', 'ds(SIN(id) > 0, n > 9)'],
  ['a real as text', 'SORT(ds, (STRING)(n / 7), -id)'],
  ['regexFindSet', "NORMALIZE(ds, DATASET(REGEXFINDSET('o(?!r).', LEFT.s), {STRING w}), TRANSFORM(RIGHT))"],
  ['all the places', 'JOIN(ds, ds, LEFT.k = RIGHT.k AND (REAL)(LEFT.d / RIGHT.d) > 1.5, LEFT OUTER)'],
])('DuckDB calls JavaScript for %s, and goes on', (cause, code) => {
  const { operators, fallbacks } = expectAgreement(`${DEFINITIONS} ${code};`, {}, { profile: true });
  expect(fallbacks).toEqual([]);
  expect(operators.filter(({ reason, path }) => reason ?? path !== 'duckdb')).toMatchObject([
    { path: 'duckdb', reason: expect.stringContaining(cause) },
  ]);
});

test.each([
  ['fails', "TABLE(ds, {REGEXFIND(IF(id = 30, '(', 'o'), s)})", 'failed'],
  ['makes odd characters of plain ones', "SORT(ds, Std.Str.Repeat('\\t', n % 2) + s)", 'completed'],
])('a call that %s leaves its operator to JavaScript', (_what, code, status) => {
  const { seen, fallbacks } = expectAgreement(`${DEFINITIONS} ${code};`);
  expect([seen.status, fallbacks[0].reason]).toEqual([status, expect.stringContaining('left to JavaScript')]);
});

test.each([
  ['completed', 0],
  ['failed', 7],
])('a choice between datasets whose condition fails has %s if it is made for row %i', (status, id) => {
  const chosen = 'IF(COUNT(LIMIT(keys, 1)) > 0, ds, byKey)';
  const code = `${DEFINITIONS} keys(size + 7 = ${id} AND EXISTS(${chosen}(k = keys.k)));`;
  expect(expectAgreement(code).seen.status).toBe(status);
});

test.each([undefined, 1, 9, 10])('groups are shown as such, up to %s rows', (rowLimit) => {
  const [js, duckdb] = ['js', 'duckdb'].map(
    (engine) => new Session({ engine }).execute(`${DEFINITIONS} TOPN(groups, 9, n);`, { rowLimit }).results,
  );
  expect(js[0].groupStarts).toEqual([0, 9, 17, 25].filter((start) => start < (rowLimit ?? Infinity)));
  expect(duckdb.map(({ count, groupStarts }) => [count, groupStarts])).toEqual([[js[0].count, js[0].groupStarts]]);
});
