// The thread on which parsers are fed. It answers each case with `rows`, `refused` or the fault that it found.
import fs from 'node:fs';
import path from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { diagnosticOf } from '../../dist/index.js';
import { mangle } from './mangle.js';
import { Bench, PARSERS } from './parsers.js';
import { seeded } from './random.js';

const { folder, seed } = workerData;
const benches = new Map();

function benchFor(name) {
  if (!benches.has(name)) {
    const bench = new Bench(fs.mkdtempSync(path.join(folder, 'parser-')));
    const sample = PARSERS[name].sample(bench);
    const { status, diagnostics } = PARSERS[name].feed(bench, sample);
    if (status !== 'completed') throw new Error(`The sound sample is refused: ${diagnostics.at(-1).message}`);
    benches.set(name, { bench, sample });
  }
  return benches.get(name);
}

/** The error that a user would see, if any. */
function errorOf(action) {
  try {
    const { status, diagnostics } = action();
    return status === 'completed' ? undefined : diagnostics.at(-1);
  } catch (error) {
    return diagnosticOf(error);
  }
}

parentPort.on('message', ({ name, number, input }) => {
  const { bench, sample } = benchFor(name);
  const bytes = mangle(sample, seeded(seed, Object.keys(PARSERS).indexOf(name), number));
  fs.writeFileSync(input, bytes);
  const start = process.cpuUsage();
  const error = errorOf(() => PARSERS[name].feed(bench, bytes));
  const { user, system } = process.cpuUsage(start);
  const isUnclear = error && (error.code === 'internal' || /\[object |\bundefined\b/.test(error.message));
  const fault = isUnclear ? error.message.slice(0, 200) : undefined;
  parentPort.postMessage({ outcome: error ? 'refused' : 'rows', fault, seconds: (user + system) / 1e6 });
});
