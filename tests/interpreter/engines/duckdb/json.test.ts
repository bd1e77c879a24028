import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { Session } from '../../../../interpreter/index.js';
import { database } from '../../../../interpreter/machine/duckdb/database.js';
import { JsonReader } from '../../../../interpreter/storage/local-files/read/json.js';
import { scratchFolder } from '../../../support/command.js';
import { run } from '../../../support/ecl.js';
import { expectAgreement, outcome } from './engines.js';

const workingFolder = scratchFolder();
const search = (numRuns) => ({
  seed: Number(process.env.ECL_SEED ?? 1),
  numRuns: Number(process.env.ECL_RUNS ?? numRuns),
});
afterEach(() => jest.restoreAllMocks());

const one = fc.constantFrom;
const write = (text) => fs.writeFileSync(path.join(workingFolder, 'rows.json'), text);

/** The values that one member may take. Undefined leaves it out. */
const COLUMNS = [
  ['1', '-20', '0', '-0', '9223372036854775807'],
  ['7', '300', '18446744073709551615'],
  ['1.5', '-0.25', '3', '0.00001', '1234567.10'],
  ['1e3', '0.1', '-0.0', '1.7976931348623157e308', '0.30000000000000004'],
  ['0.12345678901234567891', '2'],
  ['true', 'false'],
  ['"a"', '""', '"b "', '" 12"', '"-3.5x"', '"a\\"\\\\\\/"', '"a text that is long"'],
  ['"é"', '"e\\u0301"', '"\\ud83d\\ude00"', '"\\n"', '"\\u0000"', '"\\u0020"', '"\x7f"'],
  ['{"x": 1}', '{"x": 2, "y": "b"}', '{}', '{"y": "c", "x": null}'],
  ['1', '"a"', '[1, null]', '[]', '"NaN"', '[{"x": 1}]'],
];
const NAMES = ['a', 'b', 'c', "it's", 'x/y~', 'é', '0', 'A'];

const objects = (names) =>
  fc
    .array(fc.tuple(one(...COLUMNS), one([], [], ['null', undefined])), { minLength: 3, maxLength: 3 })
    .chain((columns) =>
      fc.array(fc.tuple(...columns.map(([values, blanks]) => one(...values, ...blanks))), {
        minLength: 1,
        maxLength: 5,
      }),
    )
    .map((rows) =>
      rows.map(
        (values) =>
          `{${values.flatMap((value, index) => (value === undefined ? [] : `"${names[index]}": ${value}`)).join(', ')}}`,
      ),
    );

/** Each with the platform's way to read it. */
const FRAMES = [
  [(rows) => `${rows.join('\n')}\n`, "'/', NOROOT"],
  [(rows) => rows.join('\r\n\r\n').replaceAll(', "', ',\n "'), "'/', NOROOT"],
  [(rows) => `[${rows.join(',')}]`, "'/'"],
  [(rows) => `{"Row": [\n${rows.join(',\n')}\n]}`, "'Row'"],
  [(rows) => `{"Row": [\r\n\t${rows.join(',\r\n\t')}\r\n],\r\n"z": 1}`, "'Row'"],
];

function countScans(action) {
  const load = jest.spyOn(database(), 'runDuring');
  action();
  return load.mock.calls.length;
}

test('what %read declares is read alike under both engines', () => {
  const rows = fc.shuffledSubarray(NAMES, { minLength: 3, maxLength: 3 }).chain(objects);
  const property = fc.property(rows, one(...FRAMES), (given, [frame]) => {
    fc.pre(given.some((row) => row !== '{}'));
    write(frame(given));
    const { ecl } = new Session({ workingFolder }).declareFile('rows.json', 't');
    expectAgreement(`${ecl} t; COUNT(t);`, { workingFolder });
  });
  expect(countScans(() => fc.assert(property, search(50)))).toBeGreaterThan(15);
}, 3_600_000);

test("the platform's JSON format is read alike under both engines", () => {
  const type = one(
    'INTEGER',
    'UNSIGNED2',
    'REAL',
    'REAL4',
    'DECIMAL15_5',
    'STRING',
    'STRING2',
    'UTF8',
    'UNICODE',
    'BOOLEAN',
    '{INTEGER x, STRING y}',
  );
  const property = fc.property(objects(NAMES), one(...FRAMES), type, (rows, [frame, format], declared) => {
    write(frame(rows));
    const reads = ['a', 'b', 'c'].map(
      (name) => `DATASET('~file::localhost::rows.json', {${declared} ${name}, INTEGER d}, JSON(${format}));`,
    );
    expectAgreement(reads.join('\n'), { workingFolder });
  });
  expect(countScans(() => fc.assert(property, search(40)))).toBeGreaterThan(15);
}, 3_600_000);

test('DuckDB reads what OUTPUT has written', () => {
  const layout = 'R := {INTEGER id, UNSIGNED1 n, REAL x, STRING s, {BOOLEAN y} inner};';
  const rows = "DATASET([{-1, 2, 0.5, 'a', {TRUE}}, {9007199254740993, 0, 3, '', {FALSE}}], R)";
  run(`${layout} OUTPUT(${rows}, , '~rows', JSON, OVERWRITE);`, new Session({ workingFolder }));
  const check = () =>
    expect(expectAgreement(`${layout} DATASET('~rows', R, JSON);`, { workingFolder }).fallbacks).toEqual([]);
  expect(countScans(check)).toBe(1);
});

describe('far into a file', () => {
  const declare = () => {
    try {
      return new Session({ workingFolder }).declareFile('rows.json', 't');
    } catch (error) {
      return error.message;
    }
  };

  test('passing over rows changes nothing that is inferred', () => {
    const property = fc.property(objects(NAMES), objects(NAMES), one(...FRAMES), (usual, [odd], [frame]) => {
      const many = Array.from({ length: 1100 }, (_, index) => usual[index % usual.length]);
      const broken = [odd.replace('}', ',}'), odd.replace('{', '{"a": 1, "a": 1, '), odd.replace(': ', ': 0')];
      for (const late of [
        odd,
        ...usual.map((row) => row.replace(/"a": [^,]*,/, /"a": [^,]*,|$/.exec(odd)[0])),
        broken[odd.length % 3],
      ]) {
        write(frame([...many, late, usual[0]]));
        const quick = declare();
        const slow = jest.spyOn(JsonReader.prototype, 'pass').mockImplementation(() => {});
        expect(quick).toEqual(declare());
        slow.mockRestore();
      }
    });
    fc.assert(property, search(8));
  }, 3_600_000);

  test.each(['"b "', '"b\\u0020"', '"\\t"', '"\\u00e9"'])('the text %s is seen', (odd) => {
    const lines = '{"s": "b", "n": 1}\n'.repeat(1100);
    write(`${lines}{"s": ${odd}, "n": 2}\n${lines}`);
    const code = `${declare().ecl} TABLE(t, {s, COUNT(GROUP)}, s); COUNT(t(s < ''));`;
    expect(expectAgreement(code, { workingFolder }).seen.status).toBe('completed');
  });

  test('a negative zero is seen', () => {
    const lines = '{"x": -1}\n'.repeat(1100);
    write(`${lines}{"x": -0}\n${lines}`);
    expectAgreement("DATASET('~file::localhost::rows.json', {REAL x}, JSON('/', NOROOT))(x = 0);", { workingFolder });
  });

  test('most rows are passed over', () => {
    write('{"s": "b", "o": {"n": [1, 2.5]}}\n'.repeat(9000));
    const parse = jest.spyOn(JsonReader.prototype, 'row');
    expect(declare().rowCount).toBe(9000);
    expect(parse.mock.calls.length).toBeLessThan(1100);
  });

  test.each(['{\r\n"Row": [\n', '{\n"Row": [\r\n', '\n{"Row": [\r\n'])('line ends may differ after %j', (start) => {
    write(`${start}{"a": 1},\n{"a": 2}\n]}`);
    const code = "DATASET('~file::localhost::rows.json', {INTEGER a}, JSON);";
    expect(expectAgreement(code, { workingFolder, cacheMegabytes: 0 }).seen.answers[0].count).toBe(2);
  });

  test('lines that only look like rows are not counted', () => {
    write('{"Row": [\n{"a": 1},\n{"a": 2}\n], "z":\n{"a": 3}}');
    const session = new Session({ workingFolder, engine: 'duckdb', cacheMegabytes: 0 });
    expect(
      outcome(session, "COUNT(DATASET('~file::localhost::rows.json', {INTEGER a}, JSON));").seen.answers[0].rows,
    ).toBe(2);
  });
});
