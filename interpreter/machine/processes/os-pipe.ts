/** Pipes that block. Those that Node gives a child process need the event loop, which does not turn while a cell runs. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { randomName } from '../../language/values/digest.js';

export interface OsPipe {
  readonly reader: number;
  readonly writer: number;
}

/** Undefined on a system that cannot make one. The `mkfifo` that Git brings to Windows makes none that Node can open. */
export function openPipe(): OsPipe | undefined {
  if (process.platform === 'win32') return undefined;
  return withTemporaryName((name) => {
    if (spawnSync('mkfifo', ['-m', '600', name], { env: process.env }).status !== 0) return undefined;
    // Opening either end waits for the other, unless both are open already.
    const both = fs.openSync(name, 'r+');
    const pipe = { reader: fs.openSync(name, 'r'), writer: fs.openSync(name, 'w') };
    fs.closeSync(both);
    return pipe;
  });
}

/** A file with no name, so that nothing is left of it however this process ends. */
export function openScratchFile(): number {
  return withTemporaryName((name) => fs.openSync(name, 'wx+', 0o600));
}

/** The name has no folder of its own, since Windows may not remove a folder while a file in it is open. */
function withTemporaryName<T>(open: (name: string) => T): T {
  const name = path.join(os.tmpdir(), `ecl-pipe-${randomName()}`);
  try {
    return open(name);
  } finally {
    fs.rmSync(name, { force: true });
  }
}

/** With a `position`, the file's own position stays where it is. */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;) {
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done);
  }
}
