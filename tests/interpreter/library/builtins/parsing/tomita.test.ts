import { failure } from '../../../../support/ecl.js';
import { parsed, WORD } from './support.js';

const SUMS = `amount := {INTEGER n};
  amount make(INTEGER n) := TRANSFORM SELF.n := n; END;
  TOKEN digits := PATTERN('[0-9]+');
  RULE(amount) atom := digits make((INTEGER)$1) | '(' USE(amount, p) ')';
  RULE(amount) product := atom | SELF '*' atom TRANSFORM(amount, SELF.n := $1.n * $3.n);
  RULE(amount) p := product | SELF '-' product make($1.n - $3.n);`;

test('productions compute a row as the text is read', () => {
  const result = '{n := $1.n, second := MATCHROW(atom[2]).n, missing := MATCHROW(atom[9]).n}';
  expect(parsed(SUMS, "'20 - 2 * (4 - 1) - 5'", "WHOLE, PARSE, SKIP(' '*)", result)).toEqual(['9 2 0']);
});

test('a production that skips does not match, and an empty one gives a cleared row', () => {
  const grammar = `amount := {INTEGER n};
    RULE(amount) even := PATTERN('[0-9]') TRANSFORM(amount, SELF.n := IF((INTEGER)$1 % 2 = 1, SKIP, (INTEGER)MATCHTEXT($1))) | ;
    RULE(amount) p := '<' even '>';`;
  expect(parsed(grammar, "'<3><4><>'", 'PARSE', '{n := $1.n}')).toEqual(['4', '0']);
});

describe('an ambiguous grammar', () => {
  const grammar = "IMPORT Std; RULE p := 'a' | SELF '+' SELF | SELF '+' 'a' PENALTY(-1);";
  const tree = '{tree := Std.System.Debug.GetParseTree()}';

  test('gives every reading', () => {
    const readings = parsed("IMPORT Std; RULE p := 'a' | SELF SELF;", "'aaaaa'", 'WHOLE, PARSE', tree);
    expect([readings.length, new Set(readings).size]).toEqual([14, 14]);
  });

  test('leaves out the readings in which a rule is just itself', () => {
    expect(parsed("RULE p := 'a' | SELF | SELF 'b'?;", "'ab'", 'WHOLE, PARSE')).toEqual(['ab']);
  });

  test('gives the one of least penalty with BEST', () => {
    expect(parsed(grammar, "'a+a+a'", 'WHOLE, PARSE, BEST', tree)).toEqual(['p[p[p["a"] "+" "a"] "+" "a"]']);
  });
});

test.each([
  ['', ['a', 'a b', 'b', 'cc']],
  [', FIRST, NOSCAN', ['a']],
  [', MAX', ['a b']],
  [', MANY MAX', ['a b', 'cc']],
  [', MANY MAX, SCAN ALL', ['a b', 'b', 'cc']],
])('scanning with PARSE%s', (options, expected) => {
  expect(parsed(`${WORD}RULE p := word+;`, "'a b, cc'", `PARSE, SKIP(' '*)${options}`)).toEqual(expected);
});

test.each([
  ["VALIDATE(word, MATCHTEXT > 'b')", ['ccc', 'dd']],
  ['word LENGTH(2)', ['dd']],
  ["word IN ['a', 'dd']", ['a', 'dd']],
  ["word BEFORE '!'", ['ccc']],
  ['FIRST word | word LAST', ['a', 'dd']],
])('the condition in %s', (rule, expected) => {
  expect(parsed(`${WORD}RULE p := ${rule};`, "'a.ccc!dd'", 'PARSE')).toEqual(expected);
});

test('TERMINATOR lets a token end before its longest match', () => {
  const grammar = "TOKEN name := PATTERN('[a-z.]+'); RULE p := name '.' name | name PATTERN('\\\\.[a-z]');";
  expect(parsed(grammar, "'a.b'", 'WHOLE, PARSE')).toEqual([]);
  expect(parsed(grammar, "'a.b'", "WHOLE, PARSE, TERMINATOR('.')")).toEqual(['a.b']);
});

test.each([
  [SUMS, '', 'needs the option PARSE'],
  ["r := {INTEGER n}; RULE(r) p := 'a';", ', PARSE', 'makes no row'],
  [`${SUMS} RULE(amount) q := atom atom;`, ', PARSE', 'More than one of these rules makes a row.'],
  [`${SUMS} RULE(amount) q := atom make($2.n);`, ', PARSE', '$2 is not defined.'],
  ["RULE none := ; RULE p := '1' | none SELF '2';", ', PARSE, MATCHED(ALL)', 'too ambiguous'],
])('a faulty grammar is explained (%#)', (grammar, options, message) => {
  expect(failure(`${grammar} PARSE(DATASET([{'1'}], {STRING s}), s, p, {m := 1}${options});`).message).toContain(
    message,
  );
});
