import fc from 'fast-check';
import { wildMatch } from '../../../../interpreter/language/values/wildcards.js';
import { editDistance } from '../../../../interpreter/library/std/text/edit-distance.js';
import { decodeBase64, encodeBase64 } from '../../../../interpreter/library/std/text/encodings.js';
import { evaluate, refusal, seeded, table } from './support.js';

const textOf = (...characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 8 });

describe('searching', () => {
  table([
    ["Str.Find('aaaa', 'aa', 2)", 3],
    ["Str.Find('abc', 'a', 0)", 0],
    ["Str.Find('abc', '')", 1],
    ["Str.FindCount('abc', '')", 4],
    ["Str.FindReplace('a.b', '.', '$&')", 'a$&b'],
    ["Str.FindReplace('ab', '', '-')", 'ab'],
    ["Str.Contains('abc', 'aa', FALSE)", false],
    ["Str.WildMatch('ab ', 'ab', FALSE)", false],
    ["StringLib.StringWildMatch('ab ', 'ab', FALSE)", true],
    ["Str.StartsWith('ab', 'ab   ')", true],
    ["Str.EndsWith('ab', '')", true],
    ["Str.FindWord('concatenate', 'cat')", false],
  ]);

  test('a wildcard pattern matches what the same regular expression does', () => {
    const agrees = (text, pattern) =>
      wildMatch(text, pattern) === new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`).test(text);
    fc.assert(fc.property(textOf('a', 'b', '*'), textOf('a', 'b', '?', '*'), agrees), seeded);
  });

  test('many stars do not take exponential time', () => {
    expect(wildMatch('a'.repeat(5000), `${'*a'.repeat(50)}b`)).toBe(false);
  });
});

describe('case', () => {
  table([
    ["Str.ToHexPairs((DATA)Str.ToUpperCase('a\\351\\377'))", '41E9FF'],
    ["Str.ToTitleCase('o\\'NEIL 3RD')", "O'Neil 3rd"],
    ["Str.CompareIgnoreCase('_', 'A')", -1],
    ["Str.CompareIgnoreCase('a\\t', 'A')", 1],
    ["Str.CompareIgnoreCase('a', 'A  ')", 0],
  ]);
});

describe('words and lists', () => {
  table([
    ["Str.SplitWords(',a,', ',', TRUE)", ['', 'a', '']],
    ["Str.SplitWords('', ',', TRUE)", []],
    ["Str.SplitWords('a b', '')", ['a b']],
    ["Str.ExcludeNthWord(' a b ', 0)", ' a b '],
    ["Str.ExcludeNthWord(' a b ', 2)", ' a '],
    ["Str.ExcludeNthWord(' a b ', 3)", ' a b '],
    ["Str.ExcludeLastWord(' a ')", ''],
    ["Str.Extract('a,b', 0)", ''],
    ["Str.ExtractMultiple(',b,c', 1011b)", ',b'],
    ["Str.Translate('abc', 'ab', 'x')", 'abc'],
    ["Str.Translate('abc', 'aa', 'xy')", 'ybc'],
    ["StringLib.StringSubstitute('abc', 'a', '')", 'abc'],
  ]);

  test('a repetition that cannot be held is refused', () => {
    expect(refusal("Str.Repeat('ab', 4000000000)").message).toMatch(/8000000000 characters, and the limit is/);
  });
});

describe('edit distance', () => {
  const slowDistance = (left, right) => {
    if (!left || !right) return left.length + right.length;
    const [leftRest, rightRest] = [left.slice(1), right.slice(1)];
    if (left[0] === right[0]) return slowDistance(leftRest, rightRest);
    return (
      1 + Math.min(slowDistance(leftRest, right), slowDistance(left, rightRest), slowDistance(leftRest, rightRest))
    );
  };

  test('is exact within the radius, and otherwise beyond it', () => {
    const holds = (left, right, radius) => {
      const exact = slowDistance(left, right);
      expect(editDistance(left, right)).toBe(exact);
      expect(Math.min(editDistance(left, right, radius), radius + 1)).toBe(Math.min(exact, radius + 1));
    };
    fc.assert(fc.property(textOf('a', 'b', 'c'), textOf('a', 'b', 'c'), fc.nat(4), holds), seeded);
  });

  table([
    ["Str.EditDistance('a  ', 'a')", 0],
    ["Str.EditDistance(Str.Repeat('a', 300), '')", 255],
    ["Str.EditDistance(Str.Repeat('a', 255) + 'b', Str.Repeat('a', 255) + 'c')", 0],
  ]);
});

describe('encodings', () => {
  table([
    ["Str.ToHexPairs(Str.FromHexPairs(' 4a  zF 1'))", '4A0F'],
    ["LENGTH(Str.DecodeBase64('SGk'))", 0],
    ["LENGTH(Str.DecodeBase64('SG!k'))", 0],
    ["(STRING)Str.DecodeBase64('SG k=!!')", 'Hi'],
  ]);

  test('a line of Base64 ends after 54 whole bytes', () => {
    const lineLengths = (size) =>
      evaluate(`Str.EncodeBase64((DATA)Str.Repeat('x', ${size}))`)
        .split('\n')
        .map((line) => line.length);
    expect([53, 54, 55].map(lineLengths)).toEqual([[72], [72, 0], [72, 4]]);
  });

  test('Base64 gives back any bytes', () => {
    const bytes = fc.uint8Array({ maxLength: 200, size: 'max' }).map((array) => String.fromCharCode(...array));
    fc.assert(
      fc.property(bytes, (each) => decodeBase64(encodeBase64(each, true)) === each),
      seeded,
    );
  });
});

describe('Double Metaphone', () => {
  test.each([
    ['McCormick', 'MKRMK', 'MKRMK'],
    ['Garcia', 'KRS', 'KRX'],
    ['biology', 'PLJ', 'PLK'],
    ['knight', 'NT', 'NT'],
    ['Jablonski', 'JPLNSK', 'APLNSK'],
    ['Horowitz', 'HRTS', 'HRFX'],
    ['Van Gelder', 'FNKLTR', 'FNKLTR'],
    ['tortilla', 'TRTL', 'TRT'],
    ['221b Baker', '221', '221'],
    ['', '', ''],
  ])('%s', (name, ...codes) => {
    expect(evaluate(`[Metaphone.Primary('${name}'), Metaphone.Secondary('${name}')]`)).toEqual(codes);
  });
});
