import { failure } from '../../../support/ecl.js';

const PEOPLE = "people := DATASET([{'Ann', 30}], {STRING name, INTEGER age});\n";

test.each([
  ['x := 1\ny := 2;', 'y', "Expected ';', but found 'y'.", "Is a ';' missing from the line before?"],
  ['x := 1 +;', ';', "Expected an expression, but found ';'.", undefined],
  ['x := (1 + 2;\ny := 3;', ';', "Expected ')', but found ';'.", undefined],
  ['OUTPUT(1 2);', '2', "Expected ',' or ')', but found '2'.", undefined],
  ['x := [1, 2);', ')', "Expected ',' or ']', but found ')'.", undefined],
  ['1 == 1;', '=', "Expected an expression, but found '='.", "ECL compares with a single '='."],
  [
    'r := RECORD\n  STRING a\n  STRING b;\nEND;',
    'STRING',
    "Expected ';', but found 'STRING'.",
    "Is a ';' missing from the line before?",
  ],
  ['f(n) := FUNCTION RETURN n;', 'FUNCTION', 'This FUNCTION has no closing END.', undefined],
  ['x := "a";', '"', 'ECL has no double-quoted strings.', "Use single quotes: 'text'."],
  ['x := \u2018a\u2019;', '\u2018', 'The character \u2018 (U+2018) is a curly quote.', "Type ' in its place."],
  ["x := 'abc;", "'abc;", 'This string is never closed.', expect.any(String)],
  ['total := 1; totl;', 'totl', 'totl is not defined.', 'Did you mean total?'],
  ['x = 5;', 'x', 'x is not defined.', "To define it, write ':=' and not '='."],
  [`${PEOPLE}SROT(people, age);`, 'SROT', 'SROT is not defined.', 'Did you mean SORT?'],
  [`${PEOPLE}people(aeg > 1);`, 'aeg', 'aeg is not a field here, and is not defined.', 'Did you mean age?'],
  [`${PEOPLE}people[1].nmae;`, 'nmae', 'There is no field nmae.', 'Did you mean name?'],
  [`${PEOPLE}people[1].height;`, 'height', 'There is no field height.', 'The fields are name, age.'],
  [
    `${PEOPLE}PROJECT(people, TRANSFORM({INTEGER n}, SELF.n := age));`,
    'age',
    'age is not defined.',
    'Did you mean LEFT.age?',
  ],
  [`${PEOPLE}people(age);`, 'age', 'Expected a condition, but found an INTEGER8.', undefined],
  [
    `${PEOPLE}people(name = 3);`,
    'name = 3',
    'Cannot compare a STRING with an INTEGER8.',
    expect.stringContaining('Cast'),
  ],
  [`${PEOPLE}SORT(people);`, 'SORT(people)', 'SORT needs a key to sort by.', expect.stringContaining('SORT(dataset')],
  [
    `${PEOPLE}people.age;`,
    'people.age',
    'The field age is used where its dataset has no current row.',
    expect.stringContaining('TABLE(people, {age})'),
  ],
  ["INTEGER n := 'a';", "'a'", 'Expected an INTEGER8, but found a STRING1.', 'Convert it with a cast: (INTEGER8).'],
  ['DATASET([{1}], {INTEGER a, INTEGER b});', '{1}', 'This row has no value for the field b.', expect.any(String)],
  ['DATASET([{1, 2}], {INTEGER a});', '2', 'This row has more values than its 1 field.', undefined],
  [
    'ROW(TRANSFORM({INTEGER a, INTEGER b}, SELF.a := 1));',
    'TRANSFORM',
    'The TRANSFORM gives no value to SELF.b.',
    expect.any(String),
  ],
  ['f(INTEGER n) := n + missing;', 'missing', 'missing is not defined.', undefined],
  ['f(INTEGER n) := n; f(1, 2);', 'f(1, 2)', 'f takes 1 argument, but was given 2.', undefined],
  ['LEFT.x;', 'LEFT', 'LEFT has no meaning here.', expect.any(String)],
  ['1 + SKIP;', '1 + SKIP', 'SKIP can be used only in a TRANSFORM.', undefined],
])('%j', (code, at, message, hint) => {
  const error = failure(code);
  expect({ at: error.at, message: error.message, hint: error.hint }).toEqual({ at, message, hint });
});

test('a line and a column count from 1, in code points', () => {
  expect(failure("x := 1;\r\ny := U'\u{1F600}' + z;")).toMatchObject({ line: 2, column: 13 });
});

test('a mistake that only a call shows is reported in the body, with the call', () => {
  const error = failure("half(ANY x) := x / 2;\nhalf('a');");
  expect(error).toMatchObject({ line: 1, notes: [{ message: 'half was called here.' }] });
});
