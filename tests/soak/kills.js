// Kills writers, and checks after each kill that the store has the old rows or the new, whole.
import assert from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { Session } from '../../dist/index.js';
import { litterIn } from '../support/interference.js';
import { seeded } from './random.js';
import { START, summaryOf, wholeSummary, WRITES } from './writes.js';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
/** A writer does not live long enough to gain from V8's other threads, or from its optimiser. */
const SHORT_LIVED = ['--single-threaded', '--no-opt', '--min-semi-space-size=32'];
const STORE = '.ecl-store';

/** A store that only grows is started again after this many additions. */
const MOST_ADDITIONS = 5;

/** Makes one script of the writer and the interpreter, as a function of `require`, for `launcher.cjs`. */
export function bundleWriter(folder) {
  buildSync({
    entryPoints: [here('writer.js')],
    outfile: path.join(folder, 'writer.cjs'),
    bundle: true,
    platform: 'node',
    external: ['@duckdb/*', 'koffi'],
    define: { 'import.meta.url': JSON.stringify(new URL('../../dist/index.js', import.meta.url)) },
    banner: { js: '(function (require) {' },
    footer: { js: '})' },
    minifyWhitespace: true,
    logLevel: 'error',
  });
}

/**
 * Kills the writers of one kind of change, in one store, so that each meets what the last one left.
 * Three in four die at a call to the disk, taking each call in turn. The fourth is killed from outside, at a moment between
 * its first call and its last, which can also stop DuckDB as it writes. A kill that misses is checked, but not counted.
 */
export async function killWriters(name, count, seed, workingFolder) {
  const folder = path.dirname(workingFolder);
  // A killed DuckDB leaves its temporary folder behind.
  const env = {
    WRITER_SCRIPT: path.join(folder, 'writer.cjs'),
    WRITER_CACHE: `${workingFolder}.cache`,
    TMPDIR: folder,
  };
  const random = seeded(seed, Object.keys(WRITES).indexOf(name));
  const store = new Observed(WRITES[name], workingFolder);
  const tally = { kills: 0, old: 0, new: 0 };
  store.restart();
  let { calls, milliseconds } = await runWriter(env, [workingFolder, name, store.next()]);
  assert.equal(store.check(), 'new');
  let nextCall = random.below(calls);
  for (let attempt = 0; tally.kills < count; attempt++) {
    assert(attempt < 10 * count + 10, `The writers of ${name} finish before they can be killed.`);
    if (store.generations.length > MOST_ADDITIONS) store.restart();
    const fatalCall = tally.kills % 4 < 3 ? [1 + (nextCall++ % calls)] : [];
    const delay = fatalCall.length > 0 ? undefined : random.fraction() * milliseconds;
    const ended = await runWriter(env, [workingFolder, name, store.next(), ...fatalCall], delay);
    const state = store.check();
    if (ended.isFinished) {
      assert.equal(state, 'new');
      ({ calls, milliseconds } = ended);
    }
    if (ended.isFinished || (delay !== undefined && ended.calls >= calls)) continue;
    tally.kills++;
    tally[state]++;
    if (random.below(8) === 0 || tally.kills === count) store.checkRecovery();
  }
  return tally;
}

/** Gives how many calls it made to the disk, and the time from the first to the last. */
async function runWriter(env, args, delay) {
  const child = spawn(process.execPath, [...SHORT_LIVED, here('launcher.cjs'), ...args.map(String)], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let [marks, first, last, timer] = ['', 0, 0, undefined];
  child.stdout.on('data', (bytes) => {
    if (!marks && delay !== undefined) timer = setTimeout(() => child.kill('SIGKILL'), delay);
    marks += bytes;
    if (bytes.includes('.')) last = performance.now();
    first ||= last;
  });
  const [status, signal] = await once(child, 'close');
  clearTimeout(timer);
  assert(status === 0 || signal === 'SIGKILL', `A writer ended with ${signal ?? status}.`);
  return { calls: marks.replace('!', '').length, milliseconds: last - first, isFinished: marks.endsWith('!') };
}

/** A store, with the generations that it should hold. Each look at it is by a new session. */
class Observed {
  generation = 0;
  generations = [];

  constructor(change, workingFolder) {
    Object.assign(this, { change, workingFolder });
  }

  next() {
    return ++this.generation;
  }

  restart() {
    fs.rmSync(this.workingFolder, { recursive: true, force: true });
    fs.mkdirSync(this.workingFolder);
    this.generations = [];
    this.run("OUTPUT(made(0), , '~source');");
    this.checkRecovery();
  }

  /** Whether the latest writer's rows are there. Anything but those or the old ones is a fault. */
  check() {
    const { change, generation, generations } = this;
    const [found] = this.run(summaryOf(change.rows));
    const isNew = found.some((row) => row[0] === generation);
    if (isNew) this.generations = [...(change.adds ? generations : []), generation];
    assert.deepEqual(found, this.generations.map(wholeSummary), `after generation ${generation}`);
    if (change.answers && generation % 2 === 0) {
      assert.deepEqual(this.run(change.write(generation), change.engine), [[wholeSummary(generation)]]);
      this.generations = [generation];
    }
    return isNew ? 'new' : 'old';
  }

  /** The next writer succeeds, in the form that is under test, and clears up after the dead. */
  checkRecovery() {
    const { change, workingFolder } = this;
    this.run(`OUTPUT(made(0)[1..1], , '~other', OVERWRITE); ${change.write(this.next())}`, change.engine);
    assert.equal(this.check(), 'new');
    assert.deepEqual(litterIn(workingFolder, STORE), []);
    const parts = fs.readdirSync(path.join(workingFolder, STORE, 'data'));
    assert.equal(
      parts.some((part) => /^f\..*parquet$/.test(part)),
      change.engine === 'duckdb',
    );
  }

  run(code, engine = 'js') {
    const { status, results, diagnostics } = new Session({ workingFolder: this.workingFolder, engine }).execute(
      START + code,
    );
    assert.equal(status, 'completed', diagnostics.at(-1)?.message);
    return results.map(({ rows }) => rows);
  }
}
