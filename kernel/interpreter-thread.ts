import os from 'node:os';
import v8 from 'node:v8';
import { SHARE_ENV, Worker } from 'node:worker_threads';
import { CommandError, reasonOf } from './command-error.js';

/** The compiler recurses as deep as a program nests. Only a thread's stack can be sized on every platform. */
const STACK_MB = 128;

/** Most rows die young, and a roomy nursery collects them without copying. */
const NURSERY_MB = 192;

const MEGABYTE = 2 ** 20;

/** Starts one of the build's entry points on a thread with the stack and heap that ECL needs. */
export function startInterpreterThread(entryPoint: string, workerData: unknown): Worker {
  // The collector judges each place in the code by the first objects that it makes, and if those live long it makes all
  // later ones among the old. A TRANSFORM whose first rows were kept would then be several times slower for the rest.
  v8.setFlagsFromString('--no-allocation-site-pretenuring');
  return new Worker(new URL(entryPoint, import.meta.url), {
    workerData,
    env: SHARE_ENV,
    resourceLimits: {
      stackSizeMb: STACK_MB,
      maxOldGenerationSizeMb: memoryLimit(),
      maxYoungGenerationSizeMb: Math.min(NURSERY_MB, memoryLimit() / 4),
    },
  });
}

/** The size of the interpreter's heap in megabytes: ECL_MEMORY, or else half of what the machine or container has. */
export function memoryLimit(): number {
  const setting = process.env.ECL_MEMORY;
  if (!setting) return Math.floor(Math.min(os.totalmem(), process.constrainedMemory() || Infinity) / MEGABYTE / 2);
  if (/^\d+$/.test(setting) && Number(setting) >= 64) return Number(setting);
  throw new CommandError(`ECL_MEMORY must be a number of megabytes, 64 or more, but is "${setting}".`);
}

/** Why an interpreter stopped without finishing. */
export interface Stop {
  readonly name: 'Interrupted' | 'OutOfMemory' | 'EvaluatorDied' | 'InternalError';
  readonly message: string;
}

export function outOfMemory(): Stop {
  return { name: 'OutOfMemory', message: `Out of memory. The limit is ${memoryLimit()} MB, which ECL_MEMORY changes.` };
}

/** Explains the error with which an interpreter thread ended. */
export function stopOf(error: NodeJS.ErrnoException): Stop {
  if (error.code === 'ERR_WORKER_OUT_OF_MEMORY') return outOfMemory();
  return { name: 'InternalError', message: `ecl-kernel failed through a fault of its own: ${reasonOf(error)}` };
}
