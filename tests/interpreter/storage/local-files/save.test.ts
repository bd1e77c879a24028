import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { database } from '../../../../interpreter/machine/duckdb/database.js';
import { quote } from '../../../../interpreter/storage/database/quote.js';
import { run, value } from '../../../support/ecl.js';
import { expectAgreement } from '../../engines/duckdb/engines.js';
import { read, readIn, save, sessionIn } from './support.js';

const EXTENSIONS = ['csv', 'tsv', 'json', 'jsonl', 'parquet', 'xlsx'];
const LAYOUT = '{INTEGER i, UNSIGNED u, DECIMAL30_10 d, REAL r, BOOLEAN b, UTF8 s}';

test.each(EXTENSIONS)('any rows come back from %s', (extension) => {
  const piece = fc.constantFrom(...'a,;|"\'=+-@\t\né😀<&\\', ' b', '_x0041_', '\x01');
  const row = fc.record({
    i: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
    u: fc.bigInt({ min: 0n, max: 2n ** 64n - 1n }),
    d: fc.tuple(fc.bigInt({ min: -(10n ** 19n), max: 10n ** 19n }), fc.nat()).map((parts) => parts.join('.')),
    r: fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map((number) => number + 0),
    b: fc.boolean(),
    s: fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join('')),
  });
  const [first] = fc.sample(fc.array(row, { minLength: 300, maxLength: 300 }), { seed: 2, numRuns: 1 });
  const lines = first.map(
    ({ i, u, d, r, b, s }) => `{"i":${i},"u":${u},"d":${d},"r":${r},"b":${b},"s":${JSON.stringify(s)}}`,
  );
  const { session } = sessionIn({ 'in.jsonl': lines.join('\n') });
  run(`ds := DATASET('in.jsonl', ${LAYOUT}, TYPE(LOCALFILE : FORMAT('json')));`, session);
  expect(save(session, 'ds', `Out [1].${extension}`).results[0].count).toBe(300);
  expect(readIn(session, `Out [1].${extension}`).rows).toEqual(value('ds', session));
});

test.each(['json', 'parquet'])('nested rows come back from %s', (extension) => {
  const { session, rows } = read(
    '{"a": {"b": 1234567890123456789.25, "c": ["é"]}, "d": [{"e": [1], "f": true}]}\n{}',
    {},
    'in.jsonl',
  );
  save(session, 't', `out.${extension}`);
  expect(readIn(session, `out.${extension}`).rows).toEqual(rows);
});

test.each(['csv', 'xlsx', 'parquet'])('blank rows, and no rows, come back from %s', (extension) => {
  const { session } = sessionIn();
  run("ds := DATASET([{''}, {'a'}, {''}], {STRING3 s});", session);
  save(session, 'ds', `some.${extension}`);
  save(session, 'ds(FALSE)', `none.${extension}`);
  expect(readIn(session, `some.${extension}`).values).toEqual(['', 'a', '']);
  expect(readIn(session, `none.${extension}`)).toMatchObject({ layout: 'STRING s', rows: [] });
});

test.each(EXTENSIONS)('a REAL that is not finite comes back from %s', (extension) => {
  const { session } = read('r\ninf\n1.5\nnan\n');
  save(session, 't', `out.${extension}`);
  expect(readIn(session, `out.${extension}`).values).toEqual([Infinity, 1.5, NaN]);
});

test('text in CSV is never a formula, and a negative number is still a number', () => {
  const { session, folder } = sessionIn();
  save(
    session,
    "DATASET([{'=1+1', {-1}, [1, 2]}, {' @a', {2}, []}], {STRING s, {INTEGER n} at, SET OF INTEGER ns})",
    'out.csv',
  );
  expect(fs.readFileSync(path.join(folder, 'out.csv'), 'utf8')).toBe(`s,at_n,ns\n'=1+1,-1,"[1,2]"\n' @a,2,[]\n`);
});

test.each(EXTENSIONS)('a failure leaves the old %s file, and nothing else', (extension) => {
  const name = `out.${extension}`;
  const { session, folder } = sessionIn({ [name]: 'old' });
  const failing = "DATASET(20000, TRANSFORM({INTEGER n}, SELF.n := IF(COUNTER < 19999, COUNTER, ERROR('late'))))";
  expect(save(session, failing, name).diagnostics.at(-1).message).toBe('late');
  expect(fs.readdirSync(folder)).toEqual([name]);
  expect(fs.readFileSync(path.join(folder, name), 'utf8')).toBe('old');
});

test.each(['ecl-kernel.json', '.ecl-store/store.json'])('%s cannot be replaced', (name) => {
  expect(save(sessionIn().session, 'DATASET([{1}], {INTEGER n})', name).diagnostics[0].message).toContain(
    'is reserved',
  );
});

test("Parquet's own types are read alike by both engines", () => {
  const { session, folder } = sessionIn();
  const columns = `-1::TINYINT "A b", 0.1::FLOAT f, -1.05::DECIMAL(9, 2) d, -0.000000000000000001::DECIMAL(30, 18) e, 'é ' s,
    DATE '2024-01-31' "day", TIMESTAMPTZ '2024-01-31 10:00:00+02' "at", true b`;
  const write = (query, name) =>
    database().run(`COPY (${query}) TO (${quote(path.join(folder, name))}) (FORMAT parquet)`);
  write(`SELECT ${columns} UNION ALL SELECT ${Array(8).fill('NULL').join()}`, 'flat.parquet');
  const { ecl, values, notes } = readIn(session, 'flat.parquet');
  const first = [
    -1,
    Math.fround(0.1),
    '-1.05',
    '-0.000000000000000001',
    'é ',
    '2024-01-31',
    '2024-01-31 08:00:00Z',
    true,
  ];
  expect(values).toEqual([...first, 0, 0, '0', '0', '', '', '', false]);
  expect(notes).toContain("missing values of 'A b', 'f', 'd', 'e', 'b'");
  expect(expectAgreement(`${ecl} t; SUM(t, d);`, { workingFolder: folder }).fallbacks).toEqual([]);

  write(String.raw`SELECT MAP {'k': [1]} m, {'x "y"': 1.5} s, '\xFF'::BLOB b`, 'nested.parquet');
  expect(readIn(session, 'nested.parquet').rows).toEqual([
    { m: [{ key: 'k', value: [1] }], s: { x_y: '1.5' }, b: 'FF' },
  ]);

  write(
    `SELECT TIMESTAMPTZ '-infinity' z, TIMESTAMP 'infinity' t, [1, NULL] l, [['a']] w, {'n': NULL::INT} s`,
    'odd.parquet',
  );
  const odd = readIn(session, 'odd.parquet');
  expect(odd.rows).toMatchObject([{ z: '-infinity', t: 'infinity', l: [1, 0], s: { n: 0 } }]);
  expect(odd.notes.match(/inside '\w'/g)).toEqual(["inside 'l'", "inside 's'"]);
  expect(() => read('PAR1 and no more', {}, 'bad.parquet')).toThrow('bad.parquet could not be read as Parquet');
});
