import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { EclError } from '../../language/values/error.js';
import { openPipe, writeAll } from './os-pipe.js';
import host from './python-host.py';

const NEW_LINE = 10;

/** The user's Python, running `python-host.py`. It answers each line with a line, and ends when this process does. */
export class PythonProcess {
  isAlive = true;
  private readonly requests: number;
  private readonly replies: number;
  private buffer = Buffer.allocUnsafe(2 ** 16);

  constructor(workingFolder: string) {
    const program = process.env['ECL_PYTHON'] ?? 'python3';
    const [requests, replies] = [openPipe(), openPipe()];
    const child = spawn(program, ['-u', '-c', host], {
      cwd: workingFolder,
      env: process.env,
      stdio: ['ignore', 'inherit', 'inherit', requests.reader, replies.writer],
    });
    // The event comes too late to be of use. A child that did not start has no id.
    child.on('error', () => undefined).unref();
    fs.closeSync(requests.reader);
    fs.closeSync(replies.writer);
    this.requests = requests.writer;
    this.replies = replies.reader;
    if (child.pid === undefined) this.fail(`${program} cannot be run. Install Python 3, or name it in ECL_PYTHON.`);
  }

  ask(request: string): string {
    try {
      writeAll(this.requests, Buffer.from(`${request}\n`));
    } catch {
      // Python has ended, which the read finds out.
    }
    let size = 0;
    do {
      if (size === this.buffer.length) this.buffer = Buffer.concat([this.buffer], 2 * size);
      const count = fs.readSync(this.replies, this.buffer, size, this.buffer.length - size, null);
      if (count === 0) this.fail('Python ended unexpectedly. Its global variables are lost.');
      size += count;
    } while (this.buffer[size - 1] !== NEW_LINE);
    return this.buffer.toString('latin1', 0, size);
  }

  private fail(message: string): never {
    this.isAlive = false;
    fs.closeSync(this.requests);
    fs.closeSync(this.replies);
    throw new EclError(message);
  }
}
