// Ten times the data. Each run has a process of its own, so that the process's peak memory is that of the job.
import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import { provideOrders } from './everyday/index.js';
import { DEFINITIONS, JOBS } from './everyday/jobs.js';
import { assertAgree, events, here, median, printTable } from './support.js';

/** What `ECL_MEMORY=2000` gives the heap and DuckDB. */
const MEGABYTES = 2000;

/** The median time of some runs, with the most memory that any took. */
function measure(program, args, cwd, rounds) {
  const runs = Array.from({ length: rounds }, () =>
    JSON.parse(execFileSync(program, args, { cwd, stdio: ['ignore', 'pipe', 'inherit'] })),
  );
  const [seconds, megabytes] = ['seconds', 'megabytes'].map((name) => runs.map((run) => run[name]));
  return { seconds: median(seconds), megabytes: Math.max(...megabytes), answer: runs[0].answer };
}

const measureCell = (code, folder, rounds) =>
  measure(process.execPath, [`--max-old-space-size=${MEGABYTES}`, here('one-cell.js'), code], folder, rounds);

const HEADS = ['Seconds', 'Ratio', 'Peak MB'];

function cellsOf(count, { seconds, megabytes }, smaller) {
  const ratio = seconds / smaller.seconds;
  return [`${count.toLocaleString('en')} rows`, seconds.toFixed(2), ratio.toFixed(1), megabytes.toFixed(0)];
}

async function benchGrouping({ folder, rows, rounds, provideData }) {
  await provideData('large.csv', 10 * rows);
  const table = [];
  let smaller;
  for (const [file, count] of Object.entries({ 'events.csv': rows, 'large.csv': 10 * rows })) {
    const totals = 'TABLE(events, {customer, n := COUNT(GROUP), total := SUM(GROUP, amount)}, customer)';
    const ours = measureCell(`${events(file)} SUM(${totals}(total > 0), n)`, folder, rounds);
    assert.equal(ours.answer.rows[0][0], count);
    table.push(cellsOf(count, ours, (smaller ??= ours)));
  }
  printTable(['Grouping a CSV file', ...HEADS], table);
}

function benchIterating({ home, python, everydayRows, rounds }) {
  const { title, ecl, sql } = JOBS.balances;
  const table = [];
  let smaller;
  for (const count of [everydayRows, 10 * everydayRows]) {
    const folder = provideOrders(home, python, count);
    const ours = measureCell(`${DEFINITIONS} ${ecl}`, folder, rounds);
    const theirs = measure(python, [here('everyday/rivals.py'), 'once', String(MEGABYTES), sql], folder, rounds);
    assertAgree(ours.answer, theirs.answer, title);
    const comparison = [theirs.seconds, ours.seconds / theirs.seconds].map((each) => each.toFixed(2));
    table.push([...cellsOf(count, ours, (smaller ??= ours)), ...comparison]);
  }
  printTable(['SORT, GROUP and ITERATE', ...HEADS, 'DuckDB', 'ECL / DuckDB'], table);
}

export async function benchScale(options) {
  for (const [name, bench] of Object.entries({ grouping: benchGrouping, iterating: benchIterating }))
    if (options.only?.includes(name) ?? true) await bench(options);
}
