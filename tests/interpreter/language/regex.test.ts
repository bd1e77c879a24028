import fc from 'fast-check';
import { Regex, type Alphabet } from '../../../interpreter/language/regex/regex.js';
import { SEEDED } from '../../support/values.js';

const regex = (pattern: string, alphabet: Alphabet = 'bytes', caseless = false) =>
  new Regex(pattern, alphabet, caseless);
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

test('the two matchers agree wherever both apply', () => {
  const { pattern } = fc.letrec<{ pattern: string }>((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'b', '.', '[^a]', '^', '$', raw`\b`),
      fc.tuple(tie('pattern'), fc.constantFrom('', '|'), tie('pattern')).map((parts) => parts.join('')),
      fc.tuple(fc.constantFrom('(', '(?:', '(?=', '(?!', '(?<='), tie('pattern')).map((parts) => `${parts.join('')})`),
      fc.tuple(tie('pattern'), fc.constantFrom('*', '+?', '?', '{2}')).map(([body, count]) => `(${body})${count}`),
    ),
  }));
  fc.assert(
    fc.property(pattern, fc.string({ unit: fc.constantFrom(...'ab \n') }), (source, text) => {
      // An empty atomic group changes nothing, but JavaScript has no such thing.
      expect(regex(`(?>)(?:${source})`).replace(text, '<$0,$1,$2>')).toBe(regex(source).replace(text, '<$0,$1,$2>'));
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});
