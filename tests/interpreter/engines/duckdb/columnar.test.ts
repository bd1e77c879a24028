// Logical files that DuckDB writes are held as Parquet, which nothing but speed may show.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { Session } from '../../../../interpreter/index.js';
import { database } from '../../../../interpreter/machine/duckdb/database.js';
import { scratchFolder } from '../../../support/command.js';
import { failure, run, value } from '../../../support/ecl.js';
import { expectAgreement, outcome } from './engines.js';
import { dataset, LAYOUT } from './pipelines.js';

afterEach(() => jest.restoreAllMocks());

const numbers = (count, more = '') =>
  `DATASET(${count}, TRANSFORM(N, SELF.n := COUNTER${more}, SELF.word := 'w' + (STRING) (COUNTER % 7)))`;
const START = 'IMPORT Std; N := {INTEGER n, STRING word}; stored(STRING name) := DATASET(name, N, THOR);';

function notebook(options = {}) {
  const workingFolder = options.workingFolder ?? scratchFolder();
  const session = new Session({ workingFolder, engine: 'duckdb', ...options });
  run(START, session);
  const at = (...steps) => path.join(workingFolder, '.ecl-store', ...steps);
  return {
    session,
    workingFolder,
    at,
    extensions: () => fs.readdirSync(at('data')).map(path.extname).sort(),
    version: () => JSON.parse(fs.readFileSync(at('store.json'), 'utf8')).version,
  };
}

test('any rows have the same bytes, size and values whichever engine writes or reads them', () => {
  const workingFolder = scratchFolder();
  const withoutDecimal = 'S := R AND NOT [d];';
  let columnar = 0;
  fc.assert(
    fc.property(dataset, fc.constantFrom('R', 'S'), (rows, layout) => {
      const start = `IMPORT Std; ${LAYOUT} ${withoutDecimal}`;
      const seen = ['js', 'duckdb'].map((engine) => {
        const written = `OUTPUT(PROJECT(SORT(${rows}, b), ${layout}), , '~rows', OVERWRITE);
          Std.File.Despray('~rows', 'localhost', 'rows.bin', , , , TRUE);`;
        run(start + written, new Session({ workingFolder, engine }));
        const reads = `stored := DATASET('~rows', ${layout}, THOR); stored; SORT(stored, s, f, -t, u)(i + 1 <> 0);
          Std.File.GetLogicalFileAttribute('~rows', 'size'); Std.File.GetLogicalFileAttribute('~rows', 'recordCount');`;
        return [
          fs.readFileSync(path.join(workingFolder, 'rows.bin')),
          expectAgreement(start + reads, { workingFolder }).seen,
        ];
      });
      expect(seen[0][1].status).toBe('completed');
      expect(seen[1]).toEqual(seen[0]);
      if (fs.readdirSync(path.join(workingFolder, '.ecl-store', 'data'))[0].endsWith('.parquet')) columnar++;
    }),
    { seed: 1, numRuns: Number(process.env.ECL_RUNS ?? 16) },
  );
  expect(columnar).toBeGreaterThan(8);
}, 3_600_000);

test('a store keeps version 1 until it is given many rows', () => {
  const { session, extensions, version } = notebook({ engine: 'auto' });
  run(`many := SORT(${numbers(100_000)}, word); OUTPUT(many(n < 100000), , '~few');`, session);
  expect([extensions(), version()]).toEqual([['.flat'], 1]);
  run("OUTPUT(many, , '~many');", session);
  expect([extensions(), version()]).toEqual([['.flat', '.parquet'], 2]);
  expect(run("stored('~many')[2].n; stored('~few')[2].n;", session)).toEqual([14, 14]);
});

test('a negative zero is kept, in the THOR layout', () => {
  const { session, extensions } = notebook();
  run("OUTPUT(DATASET(2, TRANSFORM({REAL x}, SELF.x := (COUNTER - 1.5) * (COUNTER DIV 3))), , '~zeros');", session);
  expect(extensions()).toEqual(['.flat']);
  expect(value("DATASET('~zeros', {REAL x}, THOR);", session)).toEqual([{ x: -0 }, { x: 0 }]);
});

test('parts are scanned where they lie, in order, and may be mixed with others', () => {
  const { session, workingFolder } = notebook();
  run(`OUTPUT(${numbers(3)}, , '~a'); OUTPUT(${numbers(2, ' * 2147483648')}, , '~a', EXTEND);`, session);
  const append = jest.spyOn(database(), 'append');
  const reads = `${START} stored('~{a, a}'); DEDUP(SORT(stored('~a'), word), word, RIGHT);`;
  expect(expectAgreement(reads, { workingFolder }).seen.answers[0].count).toBe(10);
  expect(append).not.toHaveBeenCalled();
  run(`OUTPUT(${numbers(1)}, , '~a', EXTEND);`, notebook({ workingFolder, engine: 'js' }).session);
  expect(expectAgreement(reads, { workingFolder }).seen.answers[0].count).toBe(12);
});

test('rows have their THOR positions, and can be read with another RECORD', () => {
  const { session } = notebook();
  run(`OUTPUT(${numbers(3)}, , '~a');`, session);
  expect(value("DATASET('~a', {STRING word, UNSIGNED at {VIRTUAL(FILEPOSITION)}}, THOR)[3];", session)).toEqual([
    { word: 'w3', at: 28 },
  ]);
});

test('a copy compares as equal', () => {
  const { session } = notebook();
  run(`OUTPUT(${numbers(3)}, , '~a'); OUTPUT(${numbers(3, ' + 1')}, , '~b'); Std.File.Copy('~a', '', '~c');`, session);
  expect(run("ABS(Std.File.CompareFiles('~a', '~c')) < 2; ABS(Std.File.CompareFiles('~a', '~b'));", session)).toEqual([
    true,
    2,
  ]);
});

test('files with the same values in other layouts compare as different', () => {
  const { session } = notebook();
  const written = (layout, name) =>
    `OUTPUT(DATASET(3, TRANSFORM({${layout}}, SELF.a := COUNTER, SELF.b := 1)), , '${name}');`;
  run(written('INTEGER4 a, INTEGER2 b', '~a') + written('INTEGER2 a, INTEGER4 b', '~b'), session);
  expect(value("ABS(Std.File.CompareFiles('~a', '~b'));", session)).toBe(2);
});

test('a file that another session deletes is let go after the next cell', () => {
  const { session, workingFolder } = notebook();
  run(`OUTPUT(${numbers(3)}, , '~a'); SUM(stored('~a'), n);`, session);
  run("Std.File.DeleteLogicalFile('~a');", notebook({ workingFolder }).session);
  const close = jest.spyOn(fs, 'closeSync');
  const open = jest.spyOn(fs, 'openSync');
  run('1;', session);
  expect(close.mock.calls.length - open.mock.results.filter(({ type }) => type === 'return').length).toBe(1);
});

test.each(['js', 'duckdb'])('damage is reported by name under the %s engine', (engine) => {
  const { session, at } = notebook({ engine: 'duckdb' });
  run(`OUTPUT(${numbers(3)}, , '~a');`, session);
  const part = at('data', fs.readdirSync(at('data'))[0]);
  fs.writeFileSync(part, fs.readFileSync(part, 'latin1').replace('w2', 'x2'), 'latin1');
  const reader = notebook({ store: at(), engine }).session;
  expect(failure("stored('~a');", reader).message).toMatch(/^The file ~a is damaged/);
  expect(value("Std.File.VerifyFile('~a', TRUE);", reader)).toMatch(/damaged/);
});

test('a file that another session replaces is read afresh, even if its rows are the same', () => {
  const { session, workingFolder } = notebook({
    workingFolder: path.join(scratchFolder({ "o'dd [x]*/a": '' }), "o'dd [x]*"),
  });
  const writer = notebook({ workingFolder }).session;
  for (const [index, count] of [3, 3, 4].entries()) {
    run(`OUTPUT(${numbers(count)}, , '~a', OVERWRITE);`, writer);
    const { seen, fallbacks } = outcome(session, `COUNT(stored('~a')(n > -${index}));`);
    expect([seen.answers[0].rows, fallbacks]).toEqual([count, []]);
  }
});

test('a file can be replaced by what is computed from it, and is let go when it is', () => {
  const { session, extensions } = notebook();
  run(`OUTPUT(${numbers(5)}, , '~a');`, session);
  const [open, close] = ['openSync', 'closeSync'].map((name) => jest.spyOn(fs, name));
  run("OUTPUT(stored('~a')(n > 2), , '~a', OVERWRITE);", session);
  expect(close.mock.calls).toHaveLength(open.mock.results.filter(({ type }) => type === 'return').length);
  expect([value("SET(stored('~a'), n);", session), extensions()]).toEqual([[3, 4, 5], ['.parquet']]);
});

test('a file that is not columnar is closed once', () => {
  const { session } = notebook({ cacheMegabytes: 0 });
  run(`OUTPUT(${numbers(5)}, , '~file::localhost::a');`, session);
  const [open, close] = ['openSync', 'closeSync'].map((name) => jest.spyOn(fs, name));
  expect(value("SUM(stored('~file::localhost::a'), n);", session)).toBe(15);
  expect(close.mock.calls).toHaveLength(open.mock.results.filter(({ type }) => type === 'return').length);
});

test('rows with sets and child datasets from DuckDB are written in the THOR layout', () => {
  const { session, extensions } = notebook();
  const code = `Parent := {INTEGER id, SET OF INTEGER marks, DATASET(N) children};
    parents := DATASET(2, TRANSFORM(Parent, SELF.id := COUNTER, SELF.marks := [COUNTER], SELF.children := ${numbers(2)}));
    OUTPUT(parents, , '~parents');`;
  run(code, session);
  expect(extensions()).toEqual(['.flat']);
  expect(value("DATASET('~parents', Parent, THOR);", session)).toEqual(value('parents;', session));
  expect(value("kept := parents : PERSIST('~kept'); kept;", session)).toEqual(value('parents;', session));
});
