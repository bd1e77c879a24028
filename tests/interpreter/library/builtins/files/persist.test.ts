import fs from 'node:fs';
import path from 'node:path';
import { Session } from '../../../../../interpreter/index.js';
import { failure, run } from '../../../../support/ecl.js';
import { PEOPLE, sessionWith, shown } from './sessions.js';

// RANDOM shows whether a value has been computed again. Each run has a session of its own.
function runner(files) {
  const { folder } = sessionWith(`${PEOPLE} OUTPUT(people, , 'in');`, files);
  const sessionOf = (stored) => new Session({ workingFolder: folder, stored });
  const input = "input := DATASET('in', Person, THOR);";
  return { folder, sessionOf, go: (code, stored) => shown(`${PEOPLE} ${input} ${code}`, sessionOf(stored)).at(-1) };
}

const LUCKY = 'TABLE(input, {id, r := RANDOM()})';

test('PERSIST is rebuilt only when its code or its inputs change', () => {
  const { go } = runner();
  const code = `p := ${LUCKY} : PERSIST('p', SINGLE); p;`;
  const first = go(code);
  expect(go(`\n\n// Moved.\nother := 1; ${code}`)).toBe(first);
  expect(go(`OUTPUT(people, , 'unrelated'); OUTPUT(people, , 'in', OVERWRITE); ${code}`)).toBe(first);
  const second = go(`OUTPUT(people[1..3], , 'in', OVERWRITE); ${code}`);
  expect(second.split(', ')).toHaveLength(3);
  expect(go(code)).toBe(second);
  expect(go(code.replace('r :=', 'renamed :='))).not.toBe(second);
});

test.each([
  ['another PERSIST', "n := COUNT(input) : PERSIST('n');"],
  ['an INDEPENDENT value that is already known', 'n := COUNT(input) : INDEPENDENT; n;'],
])('PERSIST sees the inputs of %s', (_what, definition) => {
  const { go } = runner();
  const code = `${definition} p := (STRING)n + ' ' + RANDOM() : PERSIST('p'); p;`;
  const first = go(code);
  expect(go(code)).toBe(first);
  expect(go(`OUTPUT(people[1], , 'in', OVERWRITE); ${code}`)).toMatch(/^1 /);
});

test('PERSIST follows local files and STORED values', () => {
  const { go, folder } = runner({ 'a.csv': '1\n' });
  const code = `k := 1 : STORED('k'); p := k * SUM(DATASET('~file::.::a.csv', {INTEGER n}, CSV), n) : PERSIST('p', SINGLE); p;`;
  expect([go(code), go(code, { k: '5' })]).toEqual(['1', '5']);
  fs.appendFileSync(path.join(folder, 'a.csv'), '2\n');
  expect(go(code, { k: '5' })).toBe('15');
});

test('MULTIPLE keeps the latest versions, and REFRESH(FALSE) whatever is there', () => {
  const { go, sessionOf } = runner();
  for (const n of [1, 2, 3])
    go(`p := ${n} : PERSIST('m', MULTIPLE(2)); q := ${n} : PERSIST('q', SINGLE, REFRESH(FALSE)); p + q;`);
  expect(
    sessionOf()
      .files()
      .filter(({ name }) => /^~m__p\d+$/.test(name)),
  ).toHaveLength(2);
  expect(go("q := 9 : PERSIST('q', SINGLE, REFRESH(FALSE)); q;")).toBe('1');
});

test('PERSIST keeps groups, sets and the fact that an action has run', () => {
  const { go } = runner();
  expect(go("g := GROUP(SORT(input, name), name) : PERSIST('g'); TABLE(g, {COUNT(GROUP)});")).toBe('2, 1, 1');
  expect(go("s := SET(input, id) : PERSIST('s'); s;")).toBe('1,2,3,4');
  const once = "a := OUTPUT(people, , 'log', EXTEND) : PERSIST('a'); a; COUNT(DATASET('log', Person, THOR));";
  expect([go(once), go(once)]).toEqual(['4', '4']);
});

test('PERSIST does not overwrite an ordinary file', () => {
  expect(failure("p := 1 : PERSIST('in', SINGLE); p;", runner().sessionOf()).message).toMatch(/is an ordinary file/);
});

test('two persists share an INDEPENDENT value, and not a GLOBAL one', () => {
  const [[a, b], [c]] = run(
    `once := RANDOM() : INDEPENDENT; each := RANDOM() : GLOBAL;
    rows := TABLE(people, {i := once, g := each});
    p := rows : PERSIST('p'); q := rows : PERSIST('q'); p; q;`,
    sessionWith().session,
  );
  expect([a.i === c.i, a.g === b.g, a.g === c.g]).toEqual([true, true, false]);
});

test('UPDATE writes only when the code or the inputs have changed', () => {
  const { go } = runner();
  const code = `OUTPUT(${LUCKY}, , 'out', UPDATE); DATASET('out', {UNSIGNED1 id, UNSIGNED4 r}, THOR);`;
  const first = go(code);
  expect(go(code)).toBe(first);
  expect(go(`OUTPUT(people[1], , 'in', OVERWRITE); ${code}`)).toMatch(/^1 \d+$/);
});
