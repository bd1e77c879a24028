// The thread that works the pipes of child processes, for `relay.ts`.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { PassThrough } from 'node:stream';
import { present } from '../../language/diagnostics/diagnostic.js';
import { serve } from '../threads/serve.js';
import type { Launch, Request, Steps } from './relay.js';

interface Child {
  readonly process: ChildProcess;
  readonly output: AsyncIterator<Uint8Array, undefined>;
  readonly status: Promise<number>;
}

const children = new Map<number, Child>();

const STEPS: {
  [Step in keyof Steps]: (id: number, argument: Steps[Step]['argument']) => Promise<Steps[Step]['answer']>;
} = {
  async start(id, launch) {
    try {
      children.set(id, await start(launch));
      return undefined;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      return code === 'ENOENT' ? `${launch.program} was not found` : message;
    }
  },
  async read(id, input) {
    const { process, output } = present(children.get(id));
    if (input) process.stdin?.write(input);
    return (await output.next()).value;
  },
  status: (id) => present(children.get(id)).status,
  async stop(id) {
    const child = children.get(id);
    children.delete(id);
    child?.process.kill('SIGKILL');
    child?.process.stdout?.destroy();
    await child?.status;
  },
};

async function start({ program, args, workingFolder, environment, input, errors }: Launch): Promise<Child> {
  const process = spawn(program, args, {
    cwd: workingFolder,
    env: environment,
    stdio: [input, 'pipe', errors],
    windowsHide: true,
  });
  // A child that has ended takes no input, which its reader finds out.
  process.stdin?.on('error', () => undefined);
  const status = new Promise<number>((resolve) => {
    // As in a shell, the status of a program that a signal ended is 128 more than that signal's number.
    process.on('exit', (code, signal) => resolve(signal ? 128 + constants.signals[signal] : (code ?? 0)));
  });
  await once(process, 'spawn');
  // Node discards the output of a child that ends before anything has begun to read it.
  const output = present(process.stdout ?? undefined).pipe(new PassThrough());
  return { process, output: output[Symbol.asyncIterator](), status };
}

function answer<Step extends keyof Steps>({ child, step, argument }: Request<Step>): Promise<Steps[Step]['answer']> {
  return STEPS[step](child, argument);
}

serve(answer);
