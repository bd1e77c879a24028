import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { scratchFolder } from '../support/command.js';
import { DIST, node, windowsPath } from './node.js';

// The evaluator's entry point is looked for beside the script.
const script = path.join(DIST, 'test-processes.js');

beforeAll(() => {
  const entryPoints = [path.join(__dirname, 'processes.ts')];
  buildSync({ entryPoints, bundle: true, format: 'esm', platform: 'node', outfile: script, logLevel: 'error' });
});

afterAll(() => fs.rmSync(script));

test.each([
  [
    'an interrupt ends the evaluator and its program',
    'interrupt',
    { answered: true, outcome: 'Interrupted', haveEnded: true },
  ],
  ['the evaluator and its program end when the kernel is killed', 'killKernel', true],
  ['the kernel notices that its parent has gone', 'loseParent', true],
])('%s', (_what, command, expected) => {
  const { stdout, stderr } = node([windowsPath(script), command], scratchFolder());
  expect([stderr, stdout.trim()]).toEqual(['', JSON.stringify(expected)]);
});
