// `npm run soak`: kills writers, and feeds mangled files to the parsers. docs/limits.md has its options and its result.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { Feeder } from './feeding.js';
import { bundleWriter, killWriters } from './kills.js';
import { PARSERS } from './parsers.js';
import { WRITES } from './writes.js';

function whole(text) {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

const { kills, writers, files, seed, only } = new Command('npm run soak --')
  .option('--kills <N>', 'how many writers to kill, in all', whole, 1000)
  .option('--writers <N>', 'how many may run at once, each in its own store', whole, os.availableParallelism())
  .option('--files <N>', 'how many mangled files to give each parser', whole, 200)
  .option('--seed <N>', 'picks the moments and the damage', whole, 1)
  .option('--only <TEXT>', 'only the writes and parsers that have this in their names', '')
  .parse()
  .opts();

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ecl-soak-'));
const chosen = (table) => Object.keys(table).filter((name) => name.toLowerCase().includes(only.toLowerCase()));
const faults = [];
const totals = {};

function report(name, tally) {
  for (const [key, value] of Object.entries(tally))
    totals[key] = key === 'slowest' ? Math.max(totals[key] ?? 0, value) : (totals[key] ?? 0) + value;
  console.log(name.padEnd(24), describe(tally));
}

function describe({ slowest, ...counts }) {
  const parts = Object.entries(counts).map(([key, count]) => `${String(count).padStart(5)} ${key}`);
  return [...parts, ...(slowest === undefined ? [] : [`   slowest ${slowest.toFixed(2)} s`])].join('');
}

async function killAll() {
  const names = chosen(WRITES);
  const shares = names
    .map((name, index) => [name, Math.ceil((kills - index) / names.length)])
    .filter(([, count]) => count > 0);
  if (shares.length > 0) bundleWriter(folder);
  const lane = async () => {
    for (let share; (share = shares.pop());) {
      const [name, count] = share;
      const store = path.join(folder, name.replace(/\W+/g, '-'));
      await killWriters(name, count, seed, store).then(
        (tally) => report(name, tally),
        (error) => faults.push(`${store}: ${error.stack}`),
      );
    }
  };
  await Promise.all(Array.from({ length: Math.max(writers, 1) }, lane));
}

async function feedAll() {
  const feeder = new Feeder(folder, seed);
  for (const name of files > 0 ? chosen(PARSERS) : []) {
    const { faults: found, ...tally } = await feeder.feed(name, files);
    faults.push(...found);
    report(name, tally);
  }
  await feeder.stop();
}

if (chosen({ ...WRITES, ...PARSERS }).length === 0) faults.push(`No write or parser has "${only}" in its name.`);
await killAll();
await feedAll();
console.log('in all'.padEnd(24), describe(totals));
console.log([...faults, `${faults.length} faults, in ${Math.round(process.uptime())} s`].join('\n'));
if (faults.length === 0) fs.rmSync(folder, { recursive: true });
process.exit(faults.length === 0 ? 0 : 1);
