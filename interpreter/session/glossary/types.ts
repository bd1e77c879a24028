import type { Term } from './term.js';

export const typeWords: readonly Term[] = [
  {
    name: 'BOOLEAN',
    kind: 'type',
    signatures: ['BOOLEAN'],
    help: 'TRUE or FALSE, in one byte.',
    example: `BOOLEAN isAdult := 34 >= 18;
isAdult;`,
  },
  {
    name: 'INTEGER',
    kind: 'type',
    signatures: ['INTEGER[bytes]'],
    help:
      'A whole number with a sign, in 1 to 8 bytes, or 8 if none are given. A value that does not fit wraps ' +
      'round.',
    example: `INTEGER2 year := 2024;
(INTEGER1)200;`,
  },
  {
    name: 'UNSIGNED',
    also: ['UNSIGNED INTEGER', 'SIZE_T'],
    kind: 'type',
    signatures: ['UNSIGNED[bytes]', 'UNSIGNED INTEGER[bytes]'],
    help:
      'A whole number from zero up, in 1 to 8 bytes, or 8 if none are given. UNSIGNED1 reaches 255. SIZE_T is ' +
      'UNSIGNED4.',
    example: `UNSIGNED1 age := 34;
(UNSIGNED1)257;`,
  },
  {
    name: 'REAL',
    kind: 'type',
    signatures: ['REAL[4 | 8]'],
    help:
      'A binary floating-point number. REAL8, which is the default, keeps about 15 digits, and REAL4 about 7. For ' +
      'money, use DECIMAL.',
    example: `REAL third := 1 / 3;
third;`,
  },
  {
    name: 'DECIMAL',
    also: ['UDECIMAL', 'UNSIGNED DECIMAL'],
    kind: 'type',
    signatures: ['DECIMALdigits[_places]', 'UDECIMALdigits[_places]'],
    help:
      'An exact decimal number. DECIMAL7_2 has seven digits, two of them after the point. There can be 32 on each ' +
      'side. UDECIMAL has no sign.',
    example: `DECIMAL7_2 price := 19.99;
price * 3;`,
  },
  {
    name: 'STRING',
    kind: 'type',
    signatures: ['STRING[length]'],
    help:
      'Text of one byte to a character. With a length, it is cut or padded with blanks to fit. Trailing blanks ' +
      'do not count when two strings are compared. For text beyond Latin-1, use UTF8 or UNICODE.',
    example: `STRING5 code := 'ab';
'[' + code + ']';`,
  },
  {
    name: 'VARSTRING',
    kind: 'type',
    signatures: ['VARSTRING[length]'],
    help: 'Text that ends at a zero byte, as in C. With a length, it is cut to fit but not padded.',
    example: `VARSTRING5 code := 'ab';
'[' + code + ']';`,
  },
  {
    name: 'QSTRING',
    kind: 'type',
    signatures: ['QSTRING[length]'],
    help:
      'Text in six bits to a character, which leaves room for capitals, digits and common punctuation. Small ' +
      'letters become capitals.',
    example: "(QSTRING)'Route 66';",
  },
  {
    name: 'UNICODE',
    kind: 'type',
    signatures: ['UNICODE[_locale][length]'],
    help: "Text in UTF-16, which compares and sorts by the rules of a language. A constant is written U'text'.",
    example: `UNICODE city := U'Zürich';
LENGTH(city);`,
  },
  {
    name: 'VARUNICODE',
    kind: 'type',
    signatures: ['VARUNICODE[_locale][length]'],
    help: 'UNICODE text that ends at a zero. With a length, it is cut to fit but not padded.',
    example: `VARUNICODE3 city := U'Zürich';
city;`,
  },
  {
    name: 'UTF8',
    kind: 'type',
    signatures: ['UTF8[_locale]'],
    help:
      'Text in UTF-8, which compares as UNICODE does. Lengths and positions count characters, and not bytes. A ' +
      "constant is written U8'text'.",
    example: `UTF8 city := U8'Zürich';
city[1..2];`,
  },
  {
    name: 'DATA',
    kind: 'type',
    signatures: ['DATA[length]'],
    help:
      'Bytes that stand for no characters, and are shown in hexadecimal. With a length, it is cut or padded with ' +
      'zeros to fit.',
    example: `DATA4 magic := x'CAFE';
magic;`,
  },
  {
    name: 'BITFIELD',
    kind: 'type',
    signatures: ['BITFIELDbits[_bytes]'],
    help: 'An unsigned field of a few bits. Neighbouring ones share a word, of 8 bytes unless its size is given.',
    example: 'DATASET([{5, 17}], {BITFIELD3 level, BITFIELD5 code});',
  },
  {
    name: 'SET OF',
    kind: 'type',
    signatures: ['SET OF type'],
    help: 'A list of values of one type, which keeps their order and any repeats. Positions count from 1.',
    example: `SET OF STRING days := ['Mon', 'Tue', 'Wed'];
days[2];`,
  },
  {
    name: 'BIG_ENDIAN',
    also: ['LITTLE_ENDIAN'],
    kind: 'type',
    signatures: ['BIG_ENDIAN integerType', 'LITTLE_ENDIAN integerType'],
    help: 'The order in which the bytes of an integer are stored: the greatest first, or by default the least.',
    example: 'TRANSFER((BIG_ENDIAN UNSIGNED2)258, DATA2);',
  },
  {
    name: 'PACKED',
    kind: 'type',
    signatures: ['PACKED integerType', 'RECORD, PACKED'],
    help:
      'An integer that is stored in as few bytes as its value needs. After RECORD, it lets the platform put the ' +
      'fields in another order.',
    example: 'DATASET([{5}, {70000}], {PACKED UNSIGNED8 n});',
  },
  {
    name: 'STREAMED',
    also: ['LINKCOUNTED', '_LINKCOUNTED_', '_ARRAY_'],
    kind: 'type',
    signatures: ['STREAMED DATASET(layout)', 'LINKCOUNTED DATASET(layout)'],
    help:
      'How native code is given rows, or gives them: one at a time, or as an array of pointers. A plain DATASET ' +
      'is one block of bytes. To ECL itself, all three are the same.',
    example: `Item := {INTEGER n};
Total(STREAMED DATASET(Item) items) := SUM(items, n);
Total(DATASET([{1}, {2}], Item));`,
  },
  {
    name: 'EMBEDDED',
    kind: 'type',
    signatures: ['EMBEDDED DATASET(layout) name'],
    help:
      'Has the platform keep the rows of a child dataset within their parent, and not apart from it. Here it has ' +
      'no effect.',
    example: `Order := {STRING shop, EMBEDDED DATASET({STRING item}) items};
DATASET([{'North', [{'tea'}]}], Order);`,
  },
];
