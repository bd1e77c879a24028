import { failure, lines, run, value, warnings } from '../../../support/ecl.js';

const raw = String.raw;

describe.each<[string, [string, unknown][]]>([
  [
    'maths',
    [
      ['ABS(-9007199254740993)', '9007199254740993'],
      ['ABS(-2.50D)', '2.5'],
      ['ROUND(-2.5)', -3],
      ['ROUND(0.285 * 100)', 29],
      ['ROUND(1234.5678, 2)', 1234.57],
      ['ROUND(1250, -2)', 1300],
      ['ROUND(9.995D, 2)', '10'],
      ['ROUNDUP(-2.1)', -3],
      ['ROUNDUP(2.01D)', '3'],
      ['TRUNCATE(-2.9D)', '-2'],
      ['POWER(2, -2)', 0.25],
      ['LOG(1000) + LN(EXP(1)) + SQRT(4) + COS(0)', 7],
      ['SQRT(-1) + LN(0) + ASIN(2)', 0],
      ["[ISVALID(1.5), ISVALID((REAL)'nan'), ISVALID((>DECIMAL1<) x'AF')]", [true, false, false]],
    ],
  ],
  [
    'text',
    [
      ["[LENGTH('é '), LENGTH(U'😀'), LENGTH(U8'😀'), LENGTH(U'e' + U'\\u0301')]", [2, 2, 1, 1]],
      [
        "[TRIM(' a b '), TRIM(' a b ', LEFT), TRIM(' a b ', LEFT, RIGHT), TRIM(' a b ', ALL)]",
        [' a b', 'a b ', 'a b', 'ab'],
      ],
      [raw`[TRIM('a\t '), TRIM('\na\t ', WHITESPACE, LEFT, RIGHT)]`, ['a\t', 'a']],
      [raw`TRIM(U'a\u2003', WHITESPACE)`, 'a'],
      ['[INTFORMAT(-42, 5, 0), INTFORMAT(-42, 5, 1), INTFORMAT(123, 2, 0)]', ['  -42', '-0042', '**']],
      ['[REALFORMAT(2.5, 3, 0), REALFORMAT(0.25, 3, 2), REALFORMAT(123.4, 4, 1)]', ['  2', '.25', '**.*']],
      ["TOUNICODE(x'80E9', 'windows-1252')", '€é'],
      [
        "[FROMUNICODE(U'?€', 'latin1'), FROMUNICODE(U'A', 'ibm-1047'), FROMUNICODE(U'é', 'UTF-16BE')]",
        ['3F1A', 'C1', '00E9'],
      ],
      ["[UNICODEORDER(U'ä', U'z'), UNICODEORDER(U'ä', U'z', 'sv'), UNICODEORDER(U'ä', U'A', , 1)]", [-1, 1, 0]],
      ["[XMLENCODE('<é &'), XMLENCODE(' ', ALL)]", ['&lt;&#233; &amp;', '&#32;']],
      ["XMLDECODE(U'&lt;&#xe9;&AMP;')", '<é&AMP;'],
      ["ASSTRING(EBCDIC(DATASET([{'A'}], {STRING1 s}))[1].s) = '\\301'", true],
    ],
  ],
  [
    'regular expressions',
    [
      ["[REGEXFIND('^A', 'abc'), REGEXFIND('^A', 'abc', NOCASE)]", [false, true]],
      ["REGEXFIND(U8'(.)X', U8'😀x', 1, NOCASE)", '😀'],
      ["REGEXFINDSET('[0-9]+', '1, 22')", ['1', '22']],
      ["REGEXREPLACE('(.+), (.+)', 'Lovelace, Ada', '$2 $1')", 'Ada Lovelace'],
      ["REGEXEXTRACT('b(c)', 'abcd')", ['abd', 'c']],
    ],
  ],
  [
    'bytes',
    [
      ["HASH32('foo', 'bar  ')", 0x31f0b262],
      ["HASH64(ROW({'a', 1}, {STRING s, UNSIGNED1 n})) = HASH64('a', 1)", true],
      ["HASHMD5('abc')", '900150983CD24FB0D6963F7D28E17F72'],
      ["[TRANSFER('A', UNSIGNED1), (>BIG_ENDIAN UNSIGNED2<) x'0102']", [65, 258]],
      ["TRANSFER('ab1', {STRING2 s, UNSIGNED1 n}).n", 49],
      ["[SIZEOF(QSTRING12), SIZEOF('abc'), SIZEOF({DECIMAL4 d, BITFIELD3_1 a, BITFIELD5_1 b})]", [9, 3, 4]],
      ['[SIZEOF({STRING s}, MIN), SIZEOF({STRING s}, MAX), SIZEOF({STRING s {MAXLENGTH(9)}}, MAX)]', [4, 4096, 13]],
      ["SET(DATASET([{'a'}, {'abc'}], {STRING s}), SIZEOF(s))", [5, 7]],
    ],
  ],
  [
    'comparisons',
    [
      [
        '[RANK(1, [30, 10, 20]), RANKED(1, [30, 10, 20]), RANK(1, [30, 10, 20], DESCEND), RANKED(9, [1])]',
        [3, 2, 1, 0],
      ],
      ['ROWDIFF(ROW({1, {2}, 3}, {INTEGER a, {INTEGER c} b, INTEGER d}), ROW({1, {5}}, {REAL a, {REAL c} b}))', 'b.c'],
      ['ROWDIFF(ROW({1, 2}, {INTEGER a, INTEGER b}), ROW({1, 3}, {INTEGER a, INTEGER b}), COUNT)', '0,1'],
    ],
  ],
  [
    'XML and JSON',
    [
      ["TOXML(ROW({'a', ''}, {STRING5 s, STRING t}))", '<s>a</s>'],
      ["TOJSON(ROW({'', 1.5}, {STRING s, DECIMAL2_1 d}), ALL)", '"s": "", "d": 1.5'],
      ["TOJSON(ROW({1.5, 2}, {DECIMAL2_1 d, INTEGER1 n {XPATH('@n')}}))", '"@n": 2, "d": "1.5"'],
      ["FROMXML({STRING s}, '<r><s> é </s></r>', TRIM).s", 'é'],
      ["FROMJSON({SET OF INTEGER n {XPATH('n')}}, '{\"n\": [1, 2]}').n", [1, 2]],
    ],
  ],
])('%s', (_family, cases) => {
  test.each(cases)('%s', (expression, expected) => {
    expect(value(`OUTPUT(${expression});`)).toEqual(expected);
  });
});

test.each([
  ["#OPTION('divideByZero', 'fail');\nSQRT(-4);", 'Invalid argument to SQRT: -4.000000'],
  [
    "REGEXFIND(U'\\\\u00e9', U'a');",
    "Error in regex pattern: PCRE2 has no \\u00e9, so write \\x{00e9}, at offset 6 of '\\u00e9'.",
  ],
  ["REGEXFIND('(a', 'a');", "Error in regex pattern: a ( has no closing ), at offset 2 of '(a'."],
  ["TOUNICODE(x'00', 'klingon');", "Unrecognised codepage 'klingon'"],
  ["KEYUNICODE(U'a');", 'KEYUNICODE is not supported.'],
  ['INTFORMAT(1, -1, 0);', 'The width of INTFORMAT cannot be negative.'],
  ["TRANSFER('a', UNSIGNED2);", 'UNSIGNED2 needs 2 bytes, but this value has only 1.'],
  ['SIZEOF(STRING);', 'This has no one size, since it is of variable length.'],
  ["FROMXML({STRING s}, '<r>').s;", 'The text is not valid XML at byte 3: it ends where </r> was expected.'],
  ['r := {INTEGER n {LENGTHSIZE(1)}};', 'LENGTHSIZE applies only to text that is stored after its length.'],
])('%s fails', (code, message) => {
  expect(failure(code).message).toBe(message);
});

test('an argument that is not valid follows the divideByZero option', () => {
  expect(run("#OPTION('divideByZero', 'nan');\nSQRT(-1);\nLN(0);")).toEqual([NaN, -Infinity]);
});

test('ONFAIL makes the row for a text that cannot be read', () => {
  const code = `r := {STRING s};
    PROJECT(DATASET([{'{"s": "a"}'}, {'{'}], r), TRANSFORM(r, SELF := FROMJSON(r, LEFT.s, ONFAIL(TRANSFORM(r, SELF.s := FAILMESSAGE[1..26])))));`;
  expect(lines(code)).toEqual(['a', 'The text is not valid JSON']);
});

test('RANDOM differs from call to call and from row to row', () => {
  const rows = value('DATASET(3, TRANSFORM({UNSIGNED4 a, UNSIGNED4 b}, SELF.a := RANDOM(), SELF.b := RANDOM()));');
  expect(new Set(rows.flatMap(Object.values)).size).toBe(6);
});

test('a literal warns of a character that it loses', () => {
  expect(warnings("'5 €';")).toEqual([expect.stringContaining("has no '€'")]);
});

test('LENGTHSIZE limits what a field holds', () => {
  expect(value('LENGTH(ROW({INTFORMAT(1, 300, 1)}, {STRING s {LENGTHSIZE(1)}}).s);')).toBe(255);
});

test('a key that is a record can be given alone or inside a row of the key', () => {
  const code = `Name := {STRING s};
    ages := DICTIONARY([{{'Ada'} => 36}], {Name name => INTEGER age});
    key := ROW({'Ada'}, Name);
    OUTPUT(key IN ages);
    ROW({{'Ada'}}, {Name name}) IN ages;`;
  expect(run(code)).toEqual([true, true]);
});

test('a key that is too big for its field matches nothing', () => {
  const code = `codes := DICTIONARY([{'ab', 1 => TRUE}], {STRING2 s, UNSIGNED1 n => BOOLEAN found});
    [codes['ab ', 1].found, codes['abc', 1].found, codes['ab', 257].found];`;
  expect(value(code)).toEqual([true, false, false]);
});
