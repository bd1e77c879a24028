import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { surveyCsv } from '../../../interpreter/engine/csv-survey.js';
import { INTEGER, STRING } from '../../../interpreter/types/type.js';
import { expectAgreement } from './engines.js';

const workingFolder = mkdtempSync(path.join(os.tmpdir(), 'csv-engines-'));
afterAll(() => rmSync(workingFolder, { recursive: true }));

const one = fc.constantFrom;
const bytes = (text) => Buffer.from(text, 'latin1');
const survey = (text, options = {}) => surveyCsv([bytes(text)], [INTEGER, STRING], options);
const traits = (text, options = {}) => survey(text, options)?.columns.map((column) => [...column].sort().join(' '));

describe('the survey', () => {
  test.each([
    ['1,a\n2,b\n', ['', 'malformed signed']],
    ['1,a\r\n-2,b', ['signed', 'malformed signed']],
    ['"1","a, ""b"""\n', ['quoted', 'malformed quoted signed spaced']],
    ['1, a\nNA,\xc3\xa9\n', ['malformed signed', 'malformed padded signed spaced wide']],
  ])('accepts %j', (text, expected) => expect(traits(text)).toEqual(expected));

  test.each([
    ['an empty line', '1,a\n\n2,b\n'],
    ['a short line', '1,a\n2\n'],
    ['mixed line ends', '1,a\n2,b\r\n'],
    ['an unclosed quote', '1,"a\n2,b\n'],
    ['text after a quote', '1,"a"b\n'],
    ['a blank before a quote', '1, "a"\n'],
    ['blanks both inside and outside quotes', '1, a\n2," b"\n'],
    ['bytes that are not UTF-8', '1,a\n2,\xe9\n'],
    ['a NUL', '1,a\0\n'],
    ['no rows', ''],
  ])('turns down %s', (_what, text) => expect(survey(text)).toBeUndefined());

  test('sees a fault anywhere in a file of many pieces', () => {
    const clean = '12345,"some text"\n'.repeat(20_000);
    expect(survey(clean + clean)).toBeDefined();
    expect(survey(`${clean}1,a,b\n${clean}`)).toBeUndefined();
  });
});

const USUAL = [
  '0',
  '7',
  '42',
  '300',
  '',
  '-5',
  '1.5',
  '-0.25',
  '1e3',
  'a',
  'true',
  'Y',
  'a b',
  '"7"',
  '""',
  '"a,b"',
  '"a""b"',
];
const ODD = [
  '007',
  '-0',
  '+3',
  ' 4',
  '5 ',
  '\t6',
  '1.',
  '.5',
  '1_000',
  '0x10',
  'nan',
  'inf',
  'NULL',
  '9223372036854775808',
  '18446744073709551616',
  '0.1234567890123456789',
  '" a "',
  '"a\nb"',
  '"a\r\nb"',
  '\xc3\xa9',
  '\xc2\xa0',
  '\xf0\x9f\x98\x80',
  "it's",
  "'q'",
  '#c',
  '\\',
  '\x01',
  '\x7f',
];
const UNFIT = ['\xe9', '"', 'a"b', '"a"b', ' "a"', '\r', '\n', ',', '\0'];
const TYPES = [
  'INTEGER',
  'UNSIGNED',
  'INTEGER1',
  'UNSIGNED2',
  'REAL',
  'REAL4',
  'DECIMAL5_2',
  'UDECIMAL20_1',
  'STRING',
  'STRING2',
  'UTF8',
  'UNICODE3',
  'VARSTRING',
  'BOOLEAN',
  'DATA',
];

const column = fc.oneof(
  fc.subarray(USUAL.slice(0, 9), { minLength: 1, maxLength: 4 }),
  fc.subarray(USUAL, { minLength: 1, maxLength: 4 }),
  fc.subarray([...USUAL, ...ODD], { minLength: 1, maxLength: 4 }),
  fc.subarray([...USUAL, ...ODD, ...UNFIT], { minLength: 1, maxLength: 3 }),
);
const file = fc.record({
  lines: fc
    .array(column, { minLength: 1, maxLength: 4 })
    .chain((columns) => fc.array(fc.tuple(...columns.map((values) => one(...values))), { minLength: 2, maxLength: 6 })),
  types: fc.array(one(...TYPES), { minLength: 1, maxLength: 4 }),
  separator: one(',', ',', '\t', ';'),
  terminator: one('\n', '\r\n'),
  start: one('', '', '\xef\xbb\xbf'),
  isEnded: fc.boolean(),
  options: fc.subarray(['HEADING(1)', 'NOTRIM']),
  more: one([], [], [], ["QUOTE('')"], ["QUOTE('\\'')"], ["TERMINATOR('\\n')"], ['ASCII'], ['UNICODE']),
});

test('random CSV files are read alike under both engines', () => {
  const property = fc.property(file, ({ lines, types, separator, terminator, start, isEnded, options, more }) => {
    const text = start + lines.map((line) => line.join(separator)).join(terminator) + (isEnded ? terminator : '');
    writeFileSync(path.join(workingFolder, "it's.csv"), bytes(text));
    const layout = types.map((type, index) => `${type} f${index}`).join(', ');
    const format = [`SEPARATOR('${separator.replace('\t', '\\t')}')`, ...options, ...more].join(', ');
    const code = `rows := DATASET('~file::localhost::it\\'s.csv', {${layout}}, CSV(${format})); rows; SORT(rows, f0);`;
    expect(expectAgreement(code, { workingFolder }).seen.status).toBe('completed');
  });
  fc.assert(property, { seed: Number(process.env.ECL_SEED ?? 1), numRuns: Number(process.env.ECL_RUNS ?? 120) });
}, 3_600_000);
