import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { scratchFolder } from '../../../support/command.js';
import { beforeEachDiskCall, litterIn } from '../../../support/interference.js';
import { CHANGES, open, populate, read, skipFlushing, write } from './changes.js';

const script = path.join(scratchFolder(), 'child.cjs');
const { fsyncSync } = fs;
const populated = scratchFolder();

/** A child needs nothing of the environment, whose settings for Node.js can double the time that it takes to start. */
const BARE = { env: {} };

beforeAll(() => {
  skipFlushing();
  const contents = "import { COMMANDS } from './changes.ts'; COMMANDS[process.argv[2]](...process.argv.slice(3));";
  buildSync({
    stdin: { contents, resolveDir: __dirname },
    bundle: true,
    platform: 'node',
    outfile: script,
    logLevel: 'error',
  });
  populate(open(populated));
});

afterAll(() => Object.assign(fs, { fsyncSync }));

function folderFor({ isFirst }) {
  const folder = scratchFolder();
  if (!isFirst) fs.cpSync(populated, folder, { recursive: true });
  return folder;
}

const stateOf = (folder, { names }) => names.map((name) => read(open(folder), name)).join('|');

function countDiskCalls(change) {
  const folder = folderFor(change);
  let calls = 0;
  const restore = beforeEachDiskCall(() => calls++);
  change.run(open(folder));
  restore();
  return calls;
}

function expectNoLitter(folder) {
  const system = open(folder);
  write(system, 'next', 'next');
  write(system, '~file::.::next.txt', 'next');
  expect(litterIn(folder, 'store')).toEqual([]);
}

test('a process that is killed at any step of a change leaves the old state or the new, and no litter', () => {
  let kills = 0;
  for (const [name, change] of Object.entries(CHANGES)) {
    const states = [];
    for (let step = 1, isKilled = true; isKilled; step++) {
      const folder = folderFor(change);
      const { signal, status } = spawnSync(
        process.execPath,
        ['--single-threaded', script, 'die', folder, name, String(step)],
        BARE,
      );
      isKilled = signal === 'SIGKILL';
      if (isKilled) kills++;
      else expect(status).toBe(0);
      states.push(stateOf(folder, change));
      expectNoLitter(folder);
    }
    expect(states.filter((state, index) => state !== states[index - 1])).toEqual(change.states);
  }
  expect(kills).toBeGreaterThanOrEqual(50);
}, 180_000);

test.each(Object.entries(CHANGES))(
  '%s on a full disk fails and keeps the old state, or succeeds whole',
  (_name, change) => {
    for (let step = countDiskCalls(change); step > 0; step--) {
      const folder = folderFor(change);
      let calls = 0;
      const restore = beforeEachDiskCall((call) => {
        if (++calls < step || call === 'rmSync') return;
        throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC', syscall: call });
      });
      let message;
      try {
        change.run(open(folder));
      } catch (error) {
        message = error.message;
      }
      restore();
      expect(stateOf(folder, change)).toBe(change.states[message ? 0 : 1]);
      if (message) expect(message).toMatch(/could not be (written|changed): no space left on device/);
      expectNoLitter(folder);
    }
  },
);

test('two processes that write at once lose nothing', async () => {
  const [folder, rounds, writers] = [scratchFolder(), 25, ['writer1', 'writer2']];
  await Promise.all(
    writers.map((writer) => promisify(execFile)(process.execPath, [script, 'compete', folder, writer, rounds], BARE)),
  );
  const expected = writers
    .flatMap((writer) => Array.from({ length: rounds }, (_, round) => `${writer}_${round}`))
    .sort();
  expect(read(open(folder), 'all').split('+').sort()).toEqual(expected);
  expect(read(open(folder), 'log').split(',').filter(Boolean).sort()).toEqual(expected);
  expectNoLitter(folder);
});

test('a writer that stalls at any step, while others make many changes, loses neither theirs nor its own', () => {
  for (let step = countDiskCalls(CHANGES.overwrite); step > 0; step--) {
    const folder = folderFor({});
    let calls = 0;
    const restore = beforeEachDiskCall(() => {
      if (++calls === step) for (const word of '12345') write(open(folder), 'log', word, 'extend');
    });
    CHANGES.overwrite.run(open(folder));
    restore();
    expect(stateOf(folder, { names: ['a', 'log'] })).toBe('new|12345');
  }
});

test('a file that is open stays whole while it is replaced', () => {
  const folder = folderFor({});
  const [file] = open(folder).open('a');
  write(open(folder), 'a', 'new');
  expect(Buffer.concat([...file.chunks()]).toString()).toBe('old a');
  file.close();
});
