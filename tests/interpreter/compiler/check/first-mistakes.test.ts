// What a newcomer is told, above all one who knows SQL or Python.
import { positionOf, Session, textOf } from '../../../../interpreter/index.js';
import { failure, run, warnings } from '../../../support/ecl.js';

const PEOPLE = "R := {STRING name, INTEGER age}; people := DATASET([{'Ann', 30}, {'Bob', 40}], R);\n";

test.each([
  ['SELECT name FROM people;', 'looks like SQL'],
  ['people(age > 3 && age < 50);', 'AND'],
  ['people(1 < age < 50);', 'BETWEEN'],
  ['people(!(age > 3));', 'NOT'],
  ["people(name LIKE 'A%');", 'WildMatch'],
  ["people(name IN ('Ann', 'Bob'));", 'square brackets'],
  ['people(age IS NULL);', 'no null'],
  ['people(age = NULL);', 'no null'],
  ['people(height > 1);', 'The fields are name, age.'],
  ['SORT(people, age DESC);', '-age'],
  ['SORT(people, age name);', 'comma'],
  ['JOIN(people, people, LEFT.age = RIGHT.age, LEFT JOIN);', 'OUTER or ONLY'],
  ['TABLE(people, {n := COUNT(*)});', 'COUNT(GROUP)'],
  ['TABLE(people, {age * 2 AS twice});', 'before its value'],
  ["OUTPUT(people, '~out', OVERWRITE);", "OUTPUT(dataset, , '~out')"],
  ['IF (TRUE) { OUTPUT(1) }', 'IF is a function'],
  ['FOR i := 1 TO 3 DO OUTPUT(i);', 'no loop statement'],
  ['x := 1; x += 1;', 'not a variable'],
  ['# a comment', '//'],
  ['SORT?', '%help'],
  ['?SORT', '%help'],
  ['sales := %read sales.csv', 'AS sales'],
  ['-- a comment', '//'],
  ["'it''s';", "\\'"],
  ["'abc'[1:2];", 'two dots'],
  ['2 ** 3;', 'POWER'],
  ["LEN('abc');", 'LENGTH'],
  ['lens := 1; len;', 'Did you mean lens?'],
  ['FLOAT x := 1;', 'REAL'],
  ['STRING(5);', '(STRING)n'],
  ["f(x) := x; f('b');", 'x has no type'],
  ['f(ds) := COUNT(ds); f(people);', 'ds has no type'],
  ['m := MODULE a := 1; END; m.a;', 'EXPORT'],
  ["IMPORT Std; Std.Str.Upper('a');", 'Did you mean ToUpperCase?'],
])('%s', (code, hint) => {
  expect(failure(PEOPLE + code).hint).toContain(hint);
});

test("'=' in place of ':=' in a TRANSFORM", () => {
  const error = failure(`${PEOPLE}PROJECT(people, TRANSFORM(R, SELF.age = 1; SELF := LEFT));`);
  expect(error).toMatchObject({ at: 'SELF.age = 1', message: expect.stringContaining("':='") });
});

describe('a field with no current row', () => {
  test.each([
    ['OUTPUT(COUNT(people(people.age > 1)) + people.age);', 40],
    ['PROJECT(people, TRANSFORM(R, SELF.age := people.age + 1; SELF := LEFT));', 42],
    ['a := people.age + 1; b := people.age * 2; OUTPUT(a);', 6],
    ['a := people.age + 1; b := people.age * 2; OUTPUT(b);', 27],
  ])('%s', (code, column) => {
    expect(failure(PEOPLE + code)).toMatchObject({ code: 'no-current-row', at: 'people.age', line: 2, column });
  });

  test('is shown in the cell that wrote it, with the action that needed it', () => {
    const session = new Session();
    run(`${PEOPLE}old := people.age > 35;`, session);
    const { span, notes } = failure('OUTPUT(old);', session);
    expect([span.source.name, textOf(span), textOf(notes[0].span)]).toEqual(['Cell 1', 'people.age', 'OUTPUT(old)']);
  });

  test('a whole dataset in place of LEFT', () => {
    const error = failure(`${PEOPLE}R t(R l) := TRANSFORM SELF := l; END; PROJECT(people, t(people));`);
    expect(error).toMatchObject({ at: 't(people)', hint: expect.stringContaining('LEFT') });
  });
});

test('a FUNCTIONMACRO with no RETURN is shown in its body, and then at its call', () => {
  const error = failure('m(x) := FUNCTIONMACRO\n  y := x;\n  y + 1;\nENDMACRO;\nm(1);');
  expect(error).toMatchObject({ code: 'missing-return', at: 'y + 1', line: 3 });
  expect(positionOf(error.span.expansion.call).line).toBe(5);
});

test('a directive points at the operand that is not constant', () => {
  expect(failure("n := 1 : STORED('n');\n#IF(2 > 1 + n) 1; #END")).toMatchObject({ code: 'not-constant', at: 'n' });
});

test.each([
  ["SORT(people, 'age');", 'This key is a string'],
  ['TABLE(people, {name, COUNT(GROUP)});', 'name is not a key'],
  ['TABLE(people, {name, total := SUM(age)}, name);', 'age is not a key'],
])('%s runs, with a warning', (code, message) => {
  expect(warnings(PEOPLE + code)).toEqual([expect.stringContaining(message)]);
});

test.each([
  'TABLE(people, {name, age});',
  "TABLE(people, {initial := name[1] + '.', SUM(GROUP, age)}, name[1]);",
  'TABLE(GROUP(people, name), {name, COUNT(GROUP)});',
  '#ONWARNING(2168, ignore); TABLE(people, {name, age}, name);',
])('%s has no warning', (code) => {
  expect(warnings(PEOPLE + code)).toEqual([]);
});
