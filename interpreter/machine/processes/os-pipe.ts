/** Pipes that block. Those that Node gives a child process need the event loop, which does not turn while a cell runs. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { EclError } from '../../language/values/error.js';

export interface OsPipe {
  readonly reader: number;
  readonly writer: number;
}

export function openPipe(): OsPipe {
  return withTemporaryName((name) => {
    if (spawnSync('mkfifo', [name]).status !== 0)
      throw new EclError('Running another program needs a POSIX system, with sh and mkfifo.');
    // Opening either end waits for the other, unless both are open already.
    const both = fs.openSync(name, 'r+');
    const pipe = { reader: fs.openSync(name, 'r'), writer: fs.openSync(name, 'w') };
    fs.closeSync(both);
    return pipe;
  });
}

/** A file with no name, so that nothing is left of it however this process ends. */
export function openScratchFile(): number {
  return withTemporaryName((name) => fs.openSync(name, 'w+'));
}

function withTemporaryName<T>(open: (name: string) => T): T {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ecl-pipe-'));
  try {
    return open(path.join(folder, 'pipe'));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** With a `position`, the file's own position stays where it is. */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;) {
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done);
  }
}
