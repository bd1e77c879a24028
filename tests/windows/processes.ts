// A script that does what the kernel does with processes. It opens no socket, as ZeroMQ does not load under Wine.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { childLauncher } from '../../kernel/evaluator/child.js';
import { Evaluator } from '../../kernel/evaluator/evaluator.js';
import { exists, whenOrphaned } from '../../kernel/orphan.js';

const PATIENCE_MS = 30_000;

async function eventually(holds: () => boolean): Promise<boolean> {
  for (const deadline = Date.now() + PATIENCE_MS; !holds() && Date.now() < deadline;) await delay(50);
  return holds();
}

const execute = (evaluator: Evaluator, code: string, listener?) =>
  evaluator.call({ method: 'execute', argument: { number: 1, code } }, listener);

/** Leaves an evaluator waiting for a PIPE, and gives the ids of both processes. */
async function startWaiting(evaluator: Evaluator) {
  fs.writeFileSync(
    'wait.cjs',
    `const fs = require('fs');
    fs.writeFileSync('draft', JSON.stringify([process.pid, process.ppid]));
    fs.renameSync('draft', 'ids');
    setTimeout(() => {}, ${2 * PATIENCE_MS});`,
  );
  const code = `PIPE('"${process.execPath.replaceAll('\\', '/')}" wait.cjs', {STRING s}, CSV);`;
  const outcome = execute(evaluator, code).catch((error) => error.stop.name);
  await eventually(() => fs.existsSync('ids'));
  return { outcome };
}

const haveEnded = () => eventually(() => !JSON.parse(fs.readFileSync('ids', 'utf8')).some(exists));
const startSelf = (command: string, detached = false) =>
  spawn(process.execPath, [process.argv[1], command], { stdio: 'ignore', detached });

const COMMANDS = {
  async interrupt() {
    const evaluator = new Evaluator(childLauncher({ session: {} }));
    const notices = [];
    await execute(evaluator, '6 * 7', (notice) => notices.push(notice));
    const { outcome } = await startWaiting(evaluator);
    evaluator.stop({ name: 'Interrupted', message: '' });
    return { answered: JSON.stringify(notices).includes('42'), outcome: await outcome, haveEnded: await haveEnded() };
  },

  kernel: () => startWaiting(new Evaluator(childLauncher({ session: {} }))),
  async killKernel() {
    const kernel = startSelf('kernel');
    await eventually(() => fs.existsSync('ids'));
    kernel.kill('SIGKILL');
    return haveEnded();
  },

  async orphan() {
    whenOrphaned(() => fs.writeFileSync('noticed', ''));
    fs.writeFileSync('watching', '');
    await eventually(() => fs.existsSync('noticed'));
  },
  async parent() {
    // Jupyter does not tie a kernel's life to its own, as Node.js does unless the child is detached.
    startSelf('orphan', true).unref();
    await eventually(() => fs.existsSync('watching'));
  },
  loseParent() {
    startSelf('parent');
    return eventually(() => fs.existsSync('noticed'));
  },
};

console.log(JSON.stringify(await COMMANDS[process.argv[2]]()));
