// npm run bench -- [everyday] [bulk] [formats] [rows] [kernel] [tables] [page] [scale] [--rows N] [--rounds N] [--limit SECONDS] [--only QUERY]...
// docs/performance.md describes the method.
import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { benchBulk } from './bulk.js';
import { benchEveryday } from './everyday/index.js';
import { benchFormats } from './formats.js';
import { benchPage } from './page.js';
import { benchRowByRow } from './row-by-row.js';
import { benchScale } from './scale.js';
import { here, median, printTable, providePython, startServer } from './support.js';
import { benchTables } from './tables.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rows: { type: 'string' },
    limit: { type: 'string', default: '15' },
    rounds: { type: 'string', default: '3' },
    only: { type: 'string', multiple: true },
  },
});
const [rows, everydayRows] = [5_000_000, 2_000_000].map((usual) => Number(values.rows ?? usual));
const [rounds, limit] = [Number(values.rounds), Number(values.limit)];
const home = here('../../.bench');
const folder = path.join(home, String(rows));
fs.mkdirSync(folder, { recursive: true });
const python = providePython(home);
const rivals = startServer(python, [here('rivals.py')], folder);

async function provideData(file, count) {
  if (!fs.existsSync(path.join(folder, file))) await rivals.ask({ generate: file, rows: count });
}

const output = (program, args) =>
  JSON.parse(execFileSync(program, args, { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] }));

function benchKernel() {
  const { ecl, ipykernel } = output(python, [
    here('kernels.py'),
    process.execPath,
    here('../../dist/cli.js'),
    String(2 * rounds + 1),
  ]);
  const titles = {
    start: 'start to first result',
    cell: 'a trivial cell',
    crowded: 'the same, after 1,000 definitions',
  };
  const table = Object.entries(titles).map(([name, title]) => {
    const [ours, theirs] = [ecl, ipykernel].map((samples) => 1000 * median(samples[name]));
    return [title, ours.toFixed(1), theirs.toFixed(1), (ours / theirs).toFixed(2)];
  });
  printTable(['Milliseconds', 'ECL', 'ipykernel', 'ECL / ipykernel'], table);
}

const PARTS = {
  everyday: benchEveryday,
  bulk: benchBulk,
  formats: benchFormats,
  rows: benchRowByRow,
  kernel: benchKernel,
  tables: benchTables,
  page: benchPage,
  scale: benchScale,
};

try {
  const { pandas, duckdb } = await rivals.ask({ versions: true });
  console.log(
    `${os.availableParallelism()} x ${os.cpus()[0].model}, Node ${process.versions.node}, DuckDB ${duckdb}, pandas ${pandas}\n`,
  );
  for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
    assert(part in PARTS, `There is no part ${part}. The parts are ${Object.keys(PARTS).join(', ')}.`);
    if (part !== 'everyday' && part !== 'page') await provideData('events.csv', rows);
    console.log(`${part}, starting at a load average of ${os.loadavg()[0].toFixed(1)}\n`);
    await PARTS[part]({
      home,
      folder,
      python,
      rivals,
      rows,
      everydayRows,
      rounds,
      limit,
      only: values.only,
      provideData,
    });
  }
} finally {
  rivals.stop();
  fs.rmSync(path.join(folder, '.ecl-store'), { recursive: true, force: true });
}
