import fc from 'fast-check';
import { Session } from '../../../../../interpreter/index.js';
import { failure, lines, run } from '../../../../support/ecl.js';
import { parsed, WORD } from './support.js';

describe('the forms of a pattern', () => {
  test.each([
    ["'a' 'b'?", 'ab', ['ab', 'a']],
    ['FIRST ANY | ANY LAST', 'abc', ['a', 'c']],
    ['letter*2', 'abcde', ['ab', 'cd']],
    ['REPEAT(letter, 2, 3)', 'abc', ['abc', 'ab']],
    ['REPEAT(letter, 2, ANY, MIN)', 'abc', ['ab', 'abc']],
    ["'<' ANY*? '>'", '<a><b', ['<a>']],
    ["'<' MIN(ANY+) '>'", '<a>b>', ['<a>', '<a>b>']],
    ["'x' OPT('a', 2)", 'xaaa', ['xaa', 'xa', 'x']],
    ["letter+ IN ['to', 'be']", 'to or', ['to']],
    ["letter*2 != 'to'", 'to be', ['be']],
    ['letter+ LENGTH(3..)', 'abcd', ['abcd', 'abc']],
    ["letter NOT BEFORE 'b'", 'abc', ['b', 'c']],
    ["letter AFTER ('a' 'b'+)", 'abbc', ['b', 'c']],
    ["ASSERT BEFORE 'b' letter", 'abc', ['b']],
    ["VALIDATE(letter+, MATCHTEXT[2] = 'c')", 'abc', ['bc']],
    ["'a' NOCASE('b' CASE('c'))", 'aBc aBC', ['aBc']],
    ["PATTERN('(?<!a)[[:digit:]]{2,}(?=x)')", 'a12x 34x 56', ['34']],
    ["PATTERN('\\\\d\\\\+')", '1+ d+', ['d+']],
    ["words ' '", 'to be ', ['to ', 'be ']],
    ["quoted('\"', letter+)+", '"a""b"', ['"a""b"', '"a"', '"b"']],
    ["quoted(inner := 'a' | 'b', mark := '/')", '/b/', ['/b/']],
    ['times(1 + 2)', 'abcd', ['abc']],
    ["letter ('1' | '2')+", 'a12', ['a12', 'a1']],
  ])('%s in %s', (pattern, text, expected) => {
    const helpers = `${WORD}words := ['to', 'be']; PATTERN times(INTEGER n) := REPEAT(letter, n);
      PATTERN quoted(PATTERN mark, PATTERN inner) := mark inner mark;`;
    expect(parsed(`${helpers} PATTERN p := ${pattern};`, `'${text}'`)).toEqual(expected);
  });

  test('a TOKEN is not tried again, and in a RULE every pattern is one', () => {
    expect(parsed(`${WORD}PATTERN p := letter+ 's';`, "'cats'", 'WHOLE')).toEqual(['cats']);
    expect(parsed(`${WORD}RULE p := word 's';`, "'cats'", 'WHOLE')).toEqual([]);
  });

  test('a rule can hold itself, by SELF, USE or DEFINE', () => {
    expect(parsed("RULE p := '(' SELF? ')';", "'(()))'", 'FIRST')).toEqual(['(())']);
    const pair = "RULE p := 'a' USE('rest')?; RULE b := 'b' p : DEFINE('rest');";
    expect(parsed(pair, "'ababa'", 'WHOLE, USE(b)')).toEqual(['ababa']);
  });

  test('the longest alternative comes first, except in UNICODE', () => {
    expect(parsed("PATTERN p := 'ab' | 'abc';", "'abc'", 'FIRST')).toEqual(['abc']);
    expect(parsed("PATTERN p := 'ab' | 'abc';", "U'abc'", 'FIRST')).toEqual(['ab']);
  });

  test('Unicode is read by characters, in either case', () => {
    const result = '{UTF8 m := MATCHUTF8, at := MATCHPOSITION, size := MATCHLENGTH}';
    expect(parsed("PATTERN p := U'é' ANY;", "U8'😀É😀'", 'NOCASE', result)).toEqual(['É😀 2 2']);
  });
});

describe('the options of PARSE', () => {
  const RUNS = "PATTERN p := 'a' | 'aa' PENALTY(1) | 'aaa' PENALTY(2) | 'bb';";
  test.each([
    ['NOSCAN, FIRST, MAXLENGTH(1)', ['a']],
    ['SCAN ALL, KEEP(4)', ['a', 'aa', 'aaa', 'a']],
    ['MAX', ['aaa']],
    ['MANY MAX', ['aaa', 'bb']],
    ['MIN, MANY', ['a', 'a', 'a', 'bb']],
    ['BEST', ['a']],
    ['ATMOST(2)', []],
    ['WHOLE', []],
    ['WHOLE, NOT MATCHED', ['']],
    ['NOT MATCHED ONLY', []],
  ])('%s', (options, expected) => {
    expect(parsed(RUNS, "'aaabb'", options)).toEqual(expected);
  });

  test('SKIP stands between tokens, and is no part of their text', () => {
    const result = "{STRING m := '[' + MATCHTEXT(word[2]) + ']'}";
    expect(parsed(`${WORD}RULE p := word word;`, "'to, be '", "WHOLE, SKIP([' ', ',']*)", result)).toEqual(['[be]']);
  });

  test('a transform reads LEFT and may SKIP, and groups are kept', () => {
    const code = `${WORD}ds := GROUP(DATASET([{1, 'a bb'}, {2, 'cc dd'}], {INTEGER k, STRING s}), k);
      found := PARSE(ds, s, word, TRANSFORM({INTEGER k, STRING w}, SELF.w := IF(MATCHLENGTH < 2, SKIP, MATCHTEXT), SELF := LEFT));
      TABLE(found, {k, n := COUNT(GROUP)});`;
    expect(lines(code)).toEqual(['1 1', '2 2']);
  });
});

test.each([
  ['word', 'a'],
  ['word[3]', 'c'],
  ['pair[2]/word', 'c'],
  ['pair/word[4]', 'd'],
  ['pair[1]/word[3]', ''],
])('the path %s', (path, expected) => {
  const grammar = `${WORD}RULE pair := word word; RULE p := pair pair;`;
  const result = `{STRING m := MATCHTEXT(${path}), found := MATCHED(${path})}`;
  for (const engine of ['', ', PARSE'])
    expect(parsed(grammar, "'a b c d'", `WHOLE, SKIP(' '*)${engine}`, result)).toEqual([
      `${expected} ${expected !== ''}`,
    ]);
});

test('a later cell can define a pattern again', () => {
  const session = new Session();
  run(
    "PATTERN a := 'a'; PATTERN p := a+; found := PARSE(DATASET([{'aabb'}], {STRING s}), s, p, {m := MATCHTEXT}, FIRST);",
    session,
  );
  expect(lines("PATTERN a := 'b'; found;", session)).toEqual(['bb']);
});

test('PATTERN, TOKEN and RULE can still name other things', () => {
  expect(run('token := 1; rule(INTEGER pattern) := pattern + token; rule(2);')).toEqual([3]);
});

describe('hard input', () => {
  test('a long text does not overflow the stack', () => {
    const code = `${WORD}IMPORT Std; PATTERN p := letter+; ds := DATASET([{Std.Str.Repeat('a', 20000)}], {STRING s});
      PARSE(ds, s, p, {n := MATCHPOSITION(letter[20000])}, WHOLE, FIRST, MAXLENGTH(20000));`;
    expect(lines(code)).toEqual(['20000']);
  });

  test('repeating what can be empty comes to an end', () => {
    const grammar = "PATTERN gap := ' '*; PATTERN p := gap* REPEAT(gap, 2, ANY) 'a';";
    expect(parsed(grammar, "'a'", 'FIRST', '{m := MATCHTEXT, g := MATCHED(gap)}')).toEqual(['a true']);
  });

  test('a pattern that doubles at each level is not written out', () => {
    const levels = Array.from({ length: 40 }, (_, level) => `PATTERN a${level + 1} := a${level} | a${level} 'b';`);
    expect(parsed(`PATTERN a0 := 'a'; ${levels.join(' ')} PATTERN p := a40;`, "'a'", 'FIRST, WHOLE')).toEqual(['a']);
  });

  test('both matchers accept the same texts as a regular expression', () => {
    const { regex } = fc.letrec((tie) => ({
      regex: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom('a', 'b', '[ab]', '[^a]'),
        fc.tuple(tie('regex'), fc.constantFrom('|', ''), tie('regex')).map(([a, sign, b]) => `((${a})${sign}(${b}))`),
        fc
          .tuple(tie('regex'), fc.constantFrom('*', '+', '?', '*?', '{2}', '{1,3}', '{2,}'))
          .map(([a, sign]) => `(${a})${sign}`),
      ),
    }));
    const text = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), minLength: 1, maxLength: 5 });
    const agrees = fc.property(regex, text, (source, subject) => {
      const expected = new RegExp(`^(?:${source})$`).test(subject) ? [subject] : [];
      const grammar = `PATTERN p := PATTERN('${source}');`;
      expect(parsed(grammar, `'${subject}'`, 'WHOLE, FIRST')).toEqual(expected);
      expect(parsed(grammar, `U'${subject}'`, 'WHOLE, FIRST')).toEqual(expected);
      expect(parsed(`RULE p := PATTERN('${source}');`, `'${subject}'`, 'WHOLE, FIRST, PARSE')).toEqual(expected);
    });
    fc.assert(agrees, { seed: 1, numRuns: 50 });
  });

  test('any run of words gives rows or a diagnostic', () => {
    const words =
      "'a' word letter SELF USE(p) ANY FIRST ( ) [ ] , | * + ? 2 NOT IN BEFORE AFTER LENGTH(1) OPT( f( TOKEN( PENALTY(1)".split(
        ' ',
      );
    const survives = fc.property(
      fc.array(fc.constantFrom(...words), { maxLength: 6 }),
      fc.boolean(),
      (body, usesTomita) => {
        const { diagnostics } = new Session().execute(`${WORD}PATTERN f(PATTERN x) := x x; RULE p := ${body.join(' ')};
        PARSE(DATASET([{'aa'}], {STRING s}), s, p, {m := MATCHTEXT}, FIRST${usesTomita ? ', PARSE' : ''});`);
        expect(diagnostics.filter(({ code }) => code === 'internal' || code === 'too-deep')).toEqual([]);
      },
    );
    fc.assert(survives, { seed: 1, numRuns: 300 });
  });
});

describe('mistakes', () => {
  const using = (result, options = '') => `PARSE(DATASET([{'a'}], {STRING s}), s, p, ${result}${options});`;
  test.each([
    ["PATTERN p := PATTERN('[a-');", "The pattern '[a-' ends too soon."],
    ["PATTERN p := PATTERN('a**{');", 'ends too soon'],
    [`${WORD}PATTERN p := word;`, 'A PATTERN cannot hold tokens or rules.'],
    [`${WORD}TOKEN p := word word;`, 'A TOKEN cannot hold rules, or more than one token.'],
    ["PATTERN p := REPEAT('a', 3, 2);", 'from 3 to 2 times'],
    ['n := 1; PATTERN p := n;', 'Expected a pattern or a string'],
    ['FEATURE number;', 'FEATURE or GUARD is not supported'],
    ['MATCHTEXT;', 'MATCHTEXT has no meaning here.'],
    [`PATTERN p := 'a'; PATTERN q := 'b'; ${using('{m := MATCHTEXT(q)}')}`, 'q is not a part of the pattern'],
    [`RULE p := USE(q); ${using('{m := 1}')}`, 'USE refers to q'],
    [`RULE p := SELF 'a' | 'a'; ${using('{m := 1}')}`, 'The rule p starts with itself.'],
    [`p := 'a'; ${using('{m := 1}')}`, 'Expected a PATTERN, TOKEN or RULE'],
  ])('%s', (code, message) => {
    expect(failure(code).message).toContain(message);
  });
});
