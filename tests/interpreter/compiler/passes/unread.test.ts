import fc from 'fast-check';
import { failure, run, value } from '../../../support/ecl.js';

const SETUP = `R := {INTEGER n, INTEGER bad};
  given := NOFOLD(DATASET([{1}, {2}], {INTEGER n}));
  p := PROJECT(given, TRANSFORM(R, SELF.n := LEFT.n, SELF.bad := IF(LEFT.n = 2, ERROR('read'), 0)));`;

test.each([
  ['COUNT(p)', 2],
  ['SUM(SORT(p, -n), n)', 3],
  ['p[2].n', 2],
  ['SUM(TABLE(p + p, {n, c := COUNT(GROUP)}, n), c)', 4],
  ['SUM(TOPN(GROUP(p, n), 1, n), n)', 3],
  ['COUNT(JOIN(p, p, LEFT.n = RIGHT.n, TRANSFORM(R, SELF.n := LIMIT(given, 1)[2].n, SELF := RIGHT)))', 2],
  ['MAX(ITERATE(p, TRANSFORM(R, SELF.n := LEFT.n + RIGHT.n, SELF.bad := LEFT.bad + RIGHT.bad)), n)', 3],
  ['SUM(given, SUM(PROJECT(p, TRANSFORM(R, SELF.n := given.n, SELF := LEFT)), n))', 6],
  ['COUNT(p(bad = 0)(1 = 2))', 0],
  ["COUNT(PROJECT(p, TRANSFORM(R, SELF := FROMXML(R, '<' + LEFT.n))))", 2],
  ['SUM(DENORMALIZE(p, p, LEFT.n = RIGHT.n, GROUP, TRANSFORM(R, SELF.n := LEFT.bad, SELF.bad := RIGHT.n)), bad)', 3],
])('%s does not compute the field that fails', (code, expected) => {
  expect(value(`${SETUP} ${code};`)).toBe(expected);
});

test.each([
  'COUNT(NOFOLD(p))',
  'COUNT(p(bad = 0))',
  'COUNT(DEDUP(p, RECORD))',
  'q := p : INDEPENDENT; COUNT(q)',
  'COUNT(p); p',
  "COUNT(PROJECT(given, TRANSFORM(R, SELF.bad := ERROR('read'), SELF := LEFT)))",
])('%s does', (code) => {
  expect(failure(`${SETUP} ${code};`).message).toBe('read');
});

test('a TRANSFORM that two datasets share is given what it reads from both', () => {
  const code = `R := {INTEGER a, INTEGER b};
    made(INTEGER n) := DATASET(n, TRANSFORM(R, SELF.a := COUNTER * n, SELF.b := COUNTER + n));
    R checked(R l) := TRANSFORM SELF.a := l.a + 1; SELF.b := IF(l.b = 0, ERROR('cleared'), l.b); END;
    SUM(PROJECT(made(2), checked(LEFT)), a); SUM(PROJECT(made(3), checked(LEFT)), b);`;
  expect(run(code)).toEqual([8, 15]);
});

test('a filter stops at the projection that computes its field, though another copies it', () => {
  const code = `R := {INTEGER x, INTEGER y};
    computed := PROJECT(NOFOLD(DATASET([{1, 1}, {2, 2}], R)), TRANSFORM(R, SELF.x := LEFT.x + 1, SELF := LEFT));
    PROJECT(computed, TRANSFORM(R, SELF.y := LEFT.y * 10, SELF := LEFT))(x = 2);`;
  expect(run(code)).toEqual([[{ x: 2, y: 10 }]]);
});

test.each([
  ['two operators', 'COUNT(a & b) + COUNT(MERGE(a, b, SORTED(n)))', 8],
  ['an operator that runs for each row', 'SUM(given, COUNT(MERGE(a, b, SORTED(a.n * given.n))))', 8],
])('a list of datasets gives all its rows to %s', (_, code, expected) => {
  expect(value(`${SETUP} a := DEDUP(NOFOLD(given), n); b := DEDUP(NOFOLD(given), -n); ${code};`)).toBe(expected);
});

test('a branch or a field that is dropped may lack its row', () => {
  expect(
    run(`${SETUP} IF(1 = 1, 5, given.n); COUNT(PROJECT(p, TRANSFORM(R, SELF.n := given.n, SELF := LEFT)));`),
  ).toEqual([5, 2]);
});

test('each action draws a scalar RANDOM anew, and all share the rows of a dataset', () => {
  const [a, b, first, second] = run(
    `r := RANDOM() * 65536 + RANDOM(); ds := DATASET([{r}], {UNSIGNED n}); r; r; ds; ds;`,
  );
  expect(a).not.toEqual(b);
  expect(first).toEqual(second);
});

test('to drop fields and sorts, and to move filters, changes no result', () => {
  const field = fc.constantFrom('a', 'b', 'c');
  const term = (...rows) => fc.tuple(fc.constantFrom(...rows), field).map((parts) => parts.join('.'));
  const transform = (...rows) =>
    fc
      .array(fc.tuple(term(...rows), term(...rows), fc.boolean()), { minLength: 3, maxLength: 3 })
      .map((terms) =>
        terms.map(([x, y, isCopy], index) => `SELF.${'abc'[index]} := ${isCopy ? x : `(${x} * 2 + ${y} + 1) % 5`}`),
      )
      .map((assignments) => `TRANSFORM(R, ${assignments.join(', ')})`);
  const pair = transform('LEFT', 'RIGHT');
  const form = (template, ...parts) =>
    fc.tuple(...parts).map((given) => template.replace(/\$(\d)/g, (_, index) => given[index]));
  const step = fc.oneof(
    form('PROJECT(@, $0)', transform('LEFT')),
    form('@($0 > 0)', field),
    form('CHOOSEN(PROJECT(SORT(@, $0), $1)($2 > 0, $3 < 3), 999)', field, transform('LEFT'), field, field),
    form('PROJECT(PROJECT(@, $0), $1)($2 > 0)', transform('LEFT'), transform('LEFT'), field),
    // CHOOSEN keeps a later SORT from overriding this one, which is meant to change the order of ties.
    form('CHOOSEN(SORT(@, $0), 999)', field),
    form('DEDUP(@, $0)', field),
    form('GROUP(@, $0)', field),
    form('UNGROUP(TOPN(GROUP(@, $0), 1, $1))', field, field),
    form('ITERATE(@, $0)', pair),
    form('ROLLUP(@, LEFT.$0 = RIGHT.$1, $2)', field, field, pair),
    form('JOIN(@, @, LEFT.$0 = RIGHT.$1, $2, LEFT OUTER, KEEP(2))', field, field, pair),
    form('DENORMALIZE(@, @, LEFT.$0 = RIGHT.$1, $2)', field, field, pair),
    form('DENORMALIZE(@, @, LEFT.$0 = RIGHT.$1, GROUP, $2)', field, field, pair),
    form('NORMALIZE(@, LEFT.$0 % 2 + 1, $1)', field, transform('LEFT')),
    form('ROLLUP(GROUP(@, $0), GROUP, TRANSFORM(R, SELF.a := SUM(ROWS(LEFT), $1), SELF := LEFT))', field, field),
    form('PROJECT(TABLE(UNGROUP(@), {a := $0, b := SUM(GROUP, $1), c := $0 + 1}, $0), R)', field, field),
  );
  const program = (steps, read, wrap) => `R := {INTEGER a, INTEGER b, INTEGER c};
    d0 := NOFOLD(DATASET(9, TRANSFORM(R, SELF.a := COUNTER DIV 3, SELF.b := COUNTER % 4, SELF.c := COUNTER % 2)));
    ${steps.map((each, index) => `d${index + 1} := ${wrap}(${each.replaceAll('@', `d${index}`)});`).join('\n')}
    SET(d${steps.length}, ${read});`;
  fc.assert(
    fc.property(fc.array(step, { minLength: 2, maxLength: 5 }), field, (steps, read) => {
      expect(run(program(steps, read, ''))).toEqual(run(program(steps, read, 'NOFOLD')));
    }),
    { seed: 12, numRuns: 80 },
  );
});
