import fc from 'fast-check';
import { tokenize } from '../../../../interpreter/compiler/syntax/lexer.js';
import { parseExpression } from '../../../../interpreter/compiler/syntax/parser.js';

const tokensOf = (text: string) => tokenize({ name: 'test', text });

test.each([
  [
    '1..2 1.e5 .5 0Ax 1e+ 2',
    'number:1 punctuation:.. number:2 number:1.e5 number:.5 number:0Ax number:1e punctuation:+ number:2',
  ],
  [String.raw`u8'a\'' '''b\'''c''' x''`, String.raw`string:u8'a\'' string:'''b\'''c''' string:x''`],
  ["%a% %'{b}'% a%2 #$ $1", "template:%a% template:%'{b}'% word:a punctuation:% number:2 directive:#$ word:$1"],
  ['a /* b */ // c\n#REGION d\ne /* f', 'word:a word:e invalid:/* f'],
  ["'a\nb", "invalid:'a word:b"],
  [
    "EMBED(py:f(1))'ENDEMBED;",
    "word:EMBED punctuation:( word:py punctuation:: word:f punctuation:( number:1 punctuation:) punctuation:) embedded:'ENDEMBED punctuation:;",
  ],
  ['EMBED(py,t)', 'word:EMBED punctuation:( word:py punctuation:, word:t punctuation:)'],
  ['EMBED(py) x', 'invalid:EMBED(py) x'],
])('scans %j', (text, expected) => {
  expect(
    tokensOf(text)
      .map((token) => `${token.kind}:${token.text}`)
      .join(' '),
  ).toBe(expected);
});

test('a plain row has the tree that the grammar gives it', () => {
  const value = fc.constantFrom('1', '-2.5', "'a'", "- U'b'", 'true', '-FALSE', 'name', '1 + 1', '[{3}]');
  // Between brackets a row is no item of a list, and so is left to the grammar.
  const treeOf = (text: string) => parseExpression(tokensOf(text), tokensOf(text)[0]);
  const plain = (tree: unknown) =>
    JSON.parse(JSON.stringify(tree, (key, part) => (key === 'source' ? undefined : part)));
  fc.assert(
    fc.property(fc.array(value, { minLength: 1, maxLength: 4 }), (values) => {
      const row = `{${values.join(', ')}}`;
      expect(plain(treeOf(`[${row}]`)).items).toEqual([plain(treeOf(`(${row})`))]);
    }),
    { seed: 1 },
  );
});
