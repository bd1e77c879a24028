import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { surveyCsv } from '../../../../interpreter/engines/duckdb/scans/csv-survey.js';
import { INTEGER, REAL, STRING } from '../../../../interpreter/language/types/type.js';
import { database } from '../../../../interpreter/machine/duckdb/database.js';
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
    ['1,a\x7f\n', ['', 'control malformed signed']],
    ['1, a\nNA,\xc3\xa9\n', ['malformed signed', 'malformed padded signed spaced wide']],
  ])('accepts %j', (text, expected) => expect(traits(text)).toEqual(expected));

  test.each([
    ['an empty line', '1,a\n\n2,b\n'],
    ['mixed line ends', '1,a\n2,b\r\n'],
    ['an unclosed quote', '1,"a\n2,b\n'],
    ['text after a quote', '1,"a"b\n'],
    ['a blank before a quote', '1, "a"\n'],
    ['blanks both inside and outside quotes', '1, a\n2," b"\n'],
    ['bytes that are neither UTF-8 nor Latin-1', '1,a\n2,\x80\n'],
    ['a NUL', '1,a\0\n'],
    ['no rows', ''],
  ])('turns down %s', (_what, text) => expect(survey(text)).toBeUndefined());

  test.each([
    ['0 007.5 123456789.123456 -0.01', false],
    ['1234567890', true],
    ['0.1234567', true],
    ['1e3', true],
    ['-0.0', true],
  ])('knows whether any of the reals %s is too long for a decimal', (values, isLong) => {
    const { columns } = surveyCsv([bytes(`1\n${values.replaceAll(' ', '\n')}\n`)], [REAL], {});
    expect(columns[0].has('long')).toBe(isLong);
  });

  test.each([
    ['1,a\n2\n3,b,c', { isRagged: true, isLatin: false, emptyLines: 0 }],
    ['1,\xe9\r\n\r\n\r\n', { isRagged: false, isLatin: true, emptyLines: 2 }],
  ])('knows what is irregular in %j', (text, expected) => expect(survey(text)).toMatchObject(expected));

  test('sees a fault anywhere in a file of many pieces', () => {
    const clean = '12345,"some text"\n'.repeat(20_000);
    expect(survey(clean + clean)).toBeDefined();
    expect(survey(`${clean}1,a"b\n${clean}`)).toBeUndefined();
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
  '\xe9\xff',
  '\xc2\xa0',
  '\xf0\x9f\x98\x80',
  "it's",
  "'q'",
  '#c',
  '\\',
  '\x01',
  '\x7f',
];
const UNFIT = ['\x85', '"', 'a"b', '"a"b', ' "a"', '\r', '\n', ',', '\0'];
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
  lineEnds: one(0, 1, 1, 2, 3),
  widths: fc.oneof(one([]), fc.array(one(1, 2, 3, 4), { maxLength: 6 })),
  options: fc.subarray(['HEADING(1)', 'NOTRIM']),
  more: one([], [], [], ["QUOTE('')"], ["QUOTE('\\'')"], ["TERMINATOR('\\n')"], ['ASCII'], ['UNICODE']),
});

test('random CSV files are read alike under both engines', () => {
  const property = fc.property(
    file,
    ({ lines, types, separator, terminator, start, lineEnds, widths, options, more }) => {
      const body = lines.map((line, index) => line.slice(0, widths[index]).join(separator)).join(terminator);
      const text = start + body + terminator.repeat(lineEnds);
      writeFileSync(path.join(workingFolder, "it's.csv"), bytes(text));
      const layout = types.map((type, index) => `${type} f${index}`).join(', ');
      const format = [`SEPARATOR('${separator.replace('\t', '\\t')}')`, ...options, ...more].join(', ');
      const code = `rows := DATASET('~file::localhost::it\\'s.csv', {${layout}}, CSV(${format})); rows; SORT(rows, f0);`;
      expect(expectAgreement(code, { workingFolder }).seen.status).toBe('completed');
    },
  );
  fc.assert(property, { seed: Number(process.env.ECL_SEED ?? 1), numRuns: Number(process.env.ECL_RUNS ?? 120) });
}, 3_600_000);

test.each([
  ['short', '-0.000001', 'DECIMAL'],
  ['long', '0.1000001', 'DOUBLE'],
])('a large file of %s reals is compared, sorted, grouped and joined alike', (_what, last, storage) => {
  const values = ['0.1', '0.3', '0.30', '-2.675', '', '7', '999999999.999999', '0.000001'];
  const lines = Array.from(
    { length: 2000 },
    (_, n) => `${n},${values[n % values.length]},${n % 9}.25,${'x'.repeat(1100)}\n`,
  );
  writeFileSync(path.join(workingFolder, 'reals.csv'), `${lines.join('')}0,${last},0,x\n`);
  const tests = ['0.3', '0.1 + 0.2', '0.0000005', '-2.675', '0', '1e9', '999999999.999999', 'y', 'n'].flatMap((other) =>
    ['=', '<', '>='].map((operator) => `COUNT(GROUP, x ${operator} ${other})`),
  );
  const code = `rows := DATASET('~file::localhost::reals.csv', {INTEGER n, REAL x, REAL y}, CSV);
    TABLE(rows, {${tests.join(', ')}}); TOPN(rows, 5, -x, y); DEDUP(SORT(rows, x), x); DEDUP(rows, x, HASH, BEST(-y));
    TABLE(rows, {x, first := y, SUM(GROUP, y), AVE(GROUP, y), MIN(GROUP, y), half := MAX(GROUP, x) / 2}, x);
    COUNT(rows(x IN [0.1, 7])); MAX(rows(n < 0), x); CHOOSEN(rows + PROJECT(rows, TRANSFORM(RECORDOF(rows), SELF.x := LEFT.x * 3, SELF := LEFT)), 9, 1999);
    JOIN(rows(n < 9), rows(n < 9), LEFT.x = RIGHT.y - 0.25, TRANSFORM({REAL a, REAL b}, SELF.a := LEFT.x, SELF.b := RIGHT.x), FULL OUTER);`;
  const load = jest.spyOn(database(), 'runDuring').mockClear();
  expect(expectAgreement(code, { workingFolder })).toMatchObject({ seen: { status: 'completed' }, fallbacks: [] });
  expect(load.mock.lastCall[0]).toContain(`c1: '${storage}`);
});
