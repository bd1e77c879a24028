// Everyday jobs in ECL, DuckDB and pandas, each of which has loaded the file in a process of its own.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { assertAgree, here, median, printComparison, startServer } from '../support.js';
import { JOBS } from './jobs.js';

/** A job is run again only while it has taken less than this many seconds in all. */
const ENOUGH = 1.5;

/** Gives a job's seconds and answer. One that outlasts the limit has no answer, and counts as taking the limit. */
function contestant(program, args, folder, limit) {
  let server;
  return {
    async run(request) {
      if (!server) await (server = startServer(program, args, folder)).next();
      let timer;
      const late = new Promise((resolve) => (timer = setTimeout(resolve, 1000 * limit)));
      const reply = await Promise.race([server.ask(request), late]).finally(() => clearTimeout(timer));
      if (reply) return reply;
      server.kill();
      server = undefined;
      return { seconds: limit };
    },
    stop: () => server?.stop(),
  };
}

/** The first run warms up, unless it is so slow that it is the only one. */
async function measure(runner, request, rounds) {
  const runs = [];
  for (
    let spent = 0;
    runs.length <= rounds && spent < ENOUGH;
    spent += runs.at(-1).answer ? runs.at(-1).seconds : ENOUGH
  )
    runs.push(await runner.run(request));
  const counted = runs.length > 1 ? runs.slice(1) : runs;
  return { seconds: median(counted.map(({ seconds }) => seconds)), answer: runs.at(-1).answer };
}

const rivals = here('everyday/rivals.py');

/** The folder that has a file of so many orders. */
export function provideOrders(home, python, count) {
  const folder = path.join(home, `everyday-${count}`);
  fs.mkdirSync(folder, { recursive: true });
  if (!fs.existsSync(path.join(folder, 'orders.csv')))
    execFileSync(python, [rivals, 'generate', String(count)], { cwd: folder, stdio: 'inherit' });
  return folder;
}

export async function benchEveryday({ home, python, everydayRows, rounds, only, limit }) {
  const folder = provideOrders(home, python, everydayRows);
  const runners = {
    ECL: contestant(process.execPath, [...process.execArgv, here('everyday/ecl.js')], folder, limit),
    DuckDB: contestant(python, [rivals, 'duckdb'], folder, limit),
    pandas: contestant(python, [rivals, 'pandas'], folder, limit),
  };
  const [lines, stopped] = [[], []];
  try {
    for (const [job, { title, ecl, sql }] of Object.entries(JOBS)) {
      if (only && !only.includes(job)) continue;
      const times = [];
      let first;
      for (const [name, runner] of Object.entries(runners)) {
        const { seconds, answer } = await measure(runner, { job, ecl, sql }, rounds);
        if (answer) assertAgree((first ??= answer), answer, `${title} against ${name}`);
        else stopped.push(`${name} was stopped after ${limit} s of "${title}", which counts as its time.`);
        times.push(seconds);
      }
      lines.push([title, ...times]);
    }
  } finally {
    for (const runner of Object.values(runners)) runner.stop();
  }
  if (lines.length > 0) printComparison(lines);
  for (const note of stopped) console.log(note);
}
