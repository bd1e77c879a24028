import assert from 'node:assert';
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const here = (name) => fileURLToPath(new URL(name, import.meta.url));

export const EVENT =
  'Event := {INTEGER id, STRING region, INTEGER customer, STRING name, REAL amount, INTEGER quantity};';
export const events = (file) => `${EVENT} events := DATASET('~file::localhost::${file}', Event, CSV(HEADING(1)));`;

export function median(samples) {
  return samples.toSorted((a, b) => a - b)[Math.floor(samples.length / 2)];
}

export function timed(work) {
  const start = performance.now();
  const answer = work();
  return { seconds: (performance.now() - start) / 1000, answer };
}

/** Runs a cell as a notebook does, but keeps nothing that it computes. Gives the last result's size and first rows. */
export function runCell(session, code) {
  const onFallback = ({ reason }) => assert.fail(reason);
  const { status, results, diagnostics } = session.execute(code, { rowLimit: 100, recompute: true, onFallback });
  assert.equal(status, 'completed', diagnostics.at(-1)?.message);
  return { count: results.at(-1).count, rows: results.at(-1).rows };
}

/** Sums of reals may differ in their last digits. Everything else must be equal. */
export function assertAgree(actual, expected, what) {
  const isClose = (a, b) =>
    a === b || Math.abs(a - b) <= (Number.isInteger(a) && Number.isInteger(b) ? 0 : 1e-9 * Math.abs(b));
  const [ours, theirs] = [actual, expected].map(({ count, rows }) => [count, rows.length, ...rows.flat()]);
  const at = theirs.findIndex((value, index) => !isClose(ours[index], value));
  assert(at < 0 && ours.length === theirs.length, `${what}: ${ours[at]} is not ${theirs[at]}`);
}

export function printTable(head, rows) {
  const lines = [head, head.map(() => '---'), ...rows];
  const widths = head.map((_, column) => Math.max(...lines.map((line) => (line[column] ?? '').length)));
  for (const line of lines)
    console.log(`| ${widths.map((width, column) => (line[column] ?? '').padEnd(width)).join(' | ')} |`);
  console.log();
}

/** Each line is a title, and then the seconds of ECL, DuckDB and pandas. */
export function printComparison(lines) {
  const ratios = lines.map(([, ecl, duckdb, pandas]) => [ecl / duckdb, pandas / ecl]);
  const means = [0, 1].map((side) => ratios.reduce((product, each) => product * each[side], 1) ** (1 / lines.length));
  const shown = ([toDuckDB, toPandas]) => [toDuckDB.toFixed(2), toPandas.toFixed(1)];
  printTable(
    ['Seconds', 'ECL', 'DuckDB', 'pandas', 'ECL / DuckDB', 'pandas / ECL'],
    [
      ...lines.map(([title, ...times], index) => [
        title,
        ...times.map((each) => each.toFixed(3)),
        ...shown(ratios[index]),
      ]),
      ['geometric mean', '', '', '', ...shown(means)],
    ],
  );
}

/** The Python that ECL_BENCH_PYTHON names, or else one in a private environment. */
export function providePython(folder) {
  if (process.env.ECL_BENCH_PYTHON) return process.env.ECL_BENCH_PYTHON;
  const python = path.join(folder, 'python', process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  if (!fs.existsSync(python))
    execFileSync('python3', ['-m', 'venv', path.join(folder, 'python')], { stdio: 'inherit' });
  execFileSync(python, ['-m', 'pip', 'install', '--quiet', '-r', here('requirements.txt')], { stdio: 'inherit' });
  return python;
}

/** A process that answers each line of JSON with another, and sleeps while the others are being timed. */
export function startServer(program, args, folder) {
  const child = spawn(program, args, { cwd: folder, stdio: ['pipe', 'pipe', 'inherit'] });
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function next() {
    const { done, value } = await replies.next();
    assert(!done, `${args.join(' ')} ended without an answer.`);
    return JSON.parse(value);
  }
  return {
    next,
    ask(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      return next();
    },
    stop: () => child.stdin.end(),
    kill: () => child.kill('SIGKILL'),
  };
}
