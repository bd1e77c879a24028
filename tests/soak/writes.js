// The changes whose writers are killed. Each writes the rows of one generation, so a reader can tell whose it has.

const ROWS = 1500;

export const START = `IMPORT Std;
  R := {UNSIGNED4 id, UNSIGNED4 generation, STRING40 filler};
  made(UNSIGNED4 g) := DATASET(${ROWS}, TRANSFORM(R, SELF.id := COUNTER, SELF.generation := g, SELF.filler := (STRING) COUNTER));`;

/** Gives a row for each generation that some rows hold. */
export const summaryOf = (rows) =>
  `SORT(TABLE(${rows}, {generation, n := COUNT(GROUP), ids := SUM(GROUP, id), fillers := SUM(GROUP, (INTEGER) filler)}, generation), generation);`;

export const wholeSummary = (generation) => [generation, ROWS, (ROWS * (ROWS + 1)) / 2, (ROWS * (ROWS + 1)) / 2];

const stored = (format = 'THOR') => `DATASET('~f', R, ${format})`;
const overwrite = (format) => (generation) => `OUTPUT(made(${generation}), , '~f', ${format}, OVERWRITE);`;
const extend = (generation) => `OUTPUT(SORT(made(${generation}), id), , '~f', EXTEND);`;
const persist = (generation) =>
  `p := PROJECT(DATASET('~source', R, THOR), TRANSFORM(R, SELF.generation := ${generation}, SELF := LEFT)) : PERSIST('~f', SINGLE); ${summaryOf('p')}`;
const INDEX = "INDEX({R.id}, {R.generation, R.filler}, '~f')";

/** The two halves go to files of their own, which one transaction puts in place of the last two. */
const replaceSubfiles = (generation) => `SEQUENTIAL(
  Std.File.CreateSuperFile('~f', , TRUE),
  OUTPUT(made(${generation})(id % 2 = 0), , '~even${generation}', OVERWRITE),
  OUTPUT(made(${generation})(id % 2 = 1), , '~odd${generation}', OVERWRITE),
  Std.File.StartSuperFileTransaction(),
  Std.File.ClearSuperFile('~f', TRUE),
  Std.File.AddSuperFile('~f', '~even${generation}'),
  Std.File.AddSuperFile('~f', '~odd${generation}'),
  Std.File.FinishSuperFileTransaction());`;

/**
 * `write` gives the ECL of a generation, and `rows` reads what it wrote. With `adds`, the earlier generations stay.
 * With `answers`, the ECL gives the summary of its own generation, whatever a killed writer has left.
 */
export const WRITES = {
  'THOR, OVERWRITE': { engine: 'js', write: overwrite('THOR'), rows: stored() },
  'CSV, OVERWRITE': { engine: 'js', write: overwrite('CSV'), rows: stored('CSV') },
  'THOR, EXTEND': { engine: 'js', write: extend, rows: stored(), adds: true },
  'index, BUILD': {
    engine: 'js',
    write: (generation) => `BUILD(made(${generation}), {id}, {generation, filler}, '~f', OVERWRITE);`,
    rows: INDEX,
  },
  'landing zone': {
    engine: 'js',
    write: (generation) => `OUTPUT(made(${generation}), , '~file::localhost::f.csv', CSV, OVERWRITE);`,
    rows: "DATASET('~file::localhost::f.csv', R, CSV)",
  },
  superfile: { engine: 'js', write: replaceSubfiles, rows: stored() },
  PERSIST: { engine: 'js', write: persist, rows: stored(), answers: true },
  'columnar, OVERWRITE': {
    engine: 'duckdb',
    write: (generation) => `OUTPUT(SORT(made(${generation}), id), , '~f', OVERWRITE);`,
    rows: stored(),
  },
  'columnar, EXTEND': { engine: 'duckdb', write: extend, rows: stored(), adds: true },
  'columnar PERSIST': { engine: 'duckdb', write: persist, rows: stored(), answers: true },
};
