import fc from 'fast-check';
import { Effort } from '../../../interpreter/language/regex/effort.js';
import { parseRegex } from '../../../interpreter/language/regex/parser.js';
import { Regex, type Alphabet } from '../../../interpreter/language/regex/regex.js';
import { SEEDED } from '../../support/values.js';

const regex = (pattern: string, alphabet: Alphabet = 'bytes', caseless = false) =>
  new Regex(pattern, alphabet, caseless);
const memoised = (pattern: string) => Object.assign(regex(pattern), { native: undefined });
const raw = String.raw;

test.each([
  ['b$', 'ab\n', 0, 'b'],
  [raw`b\z`, 'ab\n', 0, ''],
  ['(?m)^b.', 'a\nb\r', 0, 'b\r'],
  ['a(?i)b(?-i)c', 'aBC aBc', 0, 'aBc'],
  ['(?x) a + # letters\n b', 'aab', 0, 'aab'],
  [raw`[]\d[:upper:]-]+`, 'a]1B-c', 0, ']1B-'],
  [raw`[^\W\d]+`, '12ab3', 0, 'ab'],
  [raw`\Q.*\E+\x41\101\cJ`, '.**AA\n', 0, '.**AA\n'],
  ['a{,2}{', 'aaa{', 0, 'aa{'],
  ['(?U)a+', 'aaa', 0, 'a'],
  ['a++a', 'aaa', 0, ''],
  ['(?>a|ab)c', 'abc', 0, ''],
  ['(?:(a)|b)+', 'ab', 1, 'a'],
  ['(a*)+', 'aa', 1, ''],
  [raw`(a)?b\1`, 'b', 0, ''],
  [raw`(?<x>.)\k<x>\g{-1}`, 'abbb', 0, 'bbb'],
  [raw`\((?:[^()]|(?R))*\)`, '((a(b))', 0, '(a(b))'],
  ['(<)?a(?(1)>|!)', '<a!', 0, 'a!'],
  ['(?|(a)|(b))', 'b', 1, 'b'],
  [raw`(?<=(a|bc))d\Ke`, 'bcde', 0, 'e'],
  [raw`"[^"]*"(*SKIP)(*F)|\w+`, '"ab" cd', 0, 'cd'],
  ['a(*COMMIT)b', 'acab', 0, ''],
  ['(a(*ACCEPT)b)c', 'ax', 1, 'a'],
  ['a(*THEN)b|ac', 'ac', 0, 'ac'],
])('%s in %j gives group %d as %j', (pattern, text, group, expected) => {
  expect(regex(pattern).find(text, group)).toBe(expected);
});

test('the type of the text decides what a letter is', () => {
  const alphabets: Alphabet[] = ['bytes', 'utf8', 'unicode'];
  expect(alphabets.map((alphabet) => regex('É', alphabet, true).test('é'))).toEqual([false, true, true]);
  expect(alphabets.map((alphabet) => regex(raw`\w`, alphabet).test('é'))).toEqual([false, false, true]);
  expect(regex(raw`\p{Greek}\P{lu}`, 'utf8').find('aΩΩb', 0)).toBe('Ωb');
});

test.each([
  ['(a)(x)?', 'aba', '[$1$2${1}$$$9]', '[aa$]b[aa$]'],
  ['x*', 'ab', '-', '-a-b-'],
  ['|a', 'a', '-', '---'],
  ['(?!.)', 'a😀b', '-', 'a😀b-'],
  [raw`(?<w>\w+)`, 'ab cd', raw`\u$w\U$0\E\n`, 'AbAB\n CdCD\n'],
  ['(a)|b', 'ab', '${1:+yes:no}${1:-!}', 'yesano!'],
])('%s in %j replaced by %s is %j', (pattern, text, replacement, expected) => {
  expect(regex(pattern).replace(text, replacement)).toBe(expected);
});

test('every match can be listed, and the groups of the first taken out', () => {
  expect(regex(raw`\d+`).findAll('1 22 x')).toEqual(['1', '22']);
  expect(regex(raw`(k=(\d);)(x)?`).extract('a k=1; b')).toEqual(['a  b', 'k=1;', '1', '']);
});

test.each([
  '(',
  'a)',
  '[a',
  '*a',
  'a**',
  '[z-a]',
  raw`\2`,
  raw`\y`,
  raw`\p{Nope}`,
  '[:alpha:]',
  'a{2,1}',
  '('.repeat(300),
])('a bad pattern is refused (%#)', (pattern) => {
  expect(() => regex(pattern)).toThrow('Error in regex pattern');
});

test('a long text does not overflow the stack, and endless recursion is stopped', () => {
  expect(regex('^(?:(a)|b)*+$').test('ab'.repeat(50_000))).toBe(true);
  expect(() => regex('(?R)').test('a')).toThrow('calls itself');
});

test('the three matchers agree wherever they apply', () => {
  const { pattern } = fc.letrec<{ pattern: string }>((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'b', '.', '[^a]', '^', '$', raw`\b`),
      fc.tuple(tie('pattern'), fc.constantFrom('', '|'), tie('pattern')).map((parts) => parts.join('')),
      fc
        .tuple(fc.constantFrom('(', '(?:', '(?=', '(?!', '(?<=', '(?<!'), tie('pattern'))
        .map((parts) => `${parts.join('')})`),
      fc
        .tuple(tie('pattern'), fc.constantFrom('*', '+?', '?', '{2}', '{1,3}', '??'))
        .map(([body, count]) => `(${body})${count}`),
    ),
  }));
  fc.assert(
    fc.property(pattern, fc.string({ unit: fc.constantFrom(...'ab \n') }), (source, text) => {
      const replaced = (each: Regex) => each.replace(text, '<$0,$1,$2>');
      const expected = replaced(regex(source));
      // An empty atomic group changes nothing, but JavaScript has no such thing.
      expect([replaced(regex(`(?>)(?:${source})`)), replaced(memoised(source))]).toEqual([expected, expected]);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

test.each([
  ['^(a+)+$', `${'a'.repeat(60)}!`, 1, ''],
  ['^(a+)+!$', `${'a'.repeat(60)}!`, 1, 'a'.repeat(60)],
  ['(a|a)*b|(c)', `${'a'.repeat(60)}c`, 2, 'c'],
  [raw`^(\w+\s?)*$`, `${'some words '.repeat(20)}.`, 0, ''],
  [`^${'a?'.repeat(40)}a{40}$`, 'a'.repeat(40), 0, 'a'.repeat(40)],
  [`${'(.*)'.repeat(12)}x|y`, `${'a'.repeat(200)}y`, 0, 'y'],
  ['(?=(?:a+)+b)|(?<=b(?:a+)+)!|😀+', `${'a'.repeat(60)}!😀😀`, 0, '😀😀'],
  [' +$', `${' '.repeat(200_000)}x  `, 0, '  '],
])('a pattern that JavaScript would not finish gives its answer (%#)', (pattern, text, group, expected) => {
  expect(regex(pattern, 'utf8').find(text, group)).toBe(expected);
});

test.each([
  ['[0-9]+', 1e8],
  [raw`^(\S+) \[([^]]+)\] (\d{3}|-)$`, 1e8],
  [raw`^(?=.*\d)(?=.*[a-z]).{8,}$`, 1e6],
  [raw`(late|broken) .*ref-\d{2}7`, 10_000],
  [raw`"(?:[^"\\]|\\.)*"`, 10_000],
  [raw`\w+(?:\.\w+)*@(?:[a-z](?:[a-z-]*[a-z])?\.)+[a-z]+`, 5000],
  [',(?=(?:[^"]*"[^"]*")*[^"]*$)', 500],
  ['^(.*),(.*),(.*),(.*)$', 200],
])('JavaScript itself matches %s on %d characters', (pattern, length) => {
  expect(new Effort(parseRegex(pattern, 'bytes', false), 'bytes').isSafe(length)).toBe(true);
});
