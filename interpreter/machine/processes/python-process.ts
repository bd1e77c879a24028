import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { LIMITS, overLimit } from '../../language/diagnostics/limits.js';
import { EclError } from '../../language/values/error.js';
import { byteStringOf } from '../../language/values/text.js';
import { pythonOnPath } from './find-python.js';
import { openPipe, writeAll, type OsPipe } from './os-pipe.js';
import host from './python-host.py';
import { RelayedProcess } from './relay.js';

const STANDARD_OUTPUT = 1;

/** The way to a running `python-host.py`. `read` gives bytes that last until it is called again. */
type Link = Pick<RelayedProcess, 'failure' | 'read' | 'stop'>;

/** The user's Python, running `python-host.py`. It answers each line with a line, and ends when this process does. */
export class PythonProcess {
  isAlive = true;
  private readonly link: Link;

  constructor(workingFolder: string) {
    const program = process.env['ECL_PYTHON'] ?? pythonOnPath() ?? 'python3';
    const args = ['-u', '-c', host];
    const [requests, replies] = [openPipe(), openPipe()];
    this.link =
      requests && replies
        ? startWithPipes(program, args, workingFolder, requests, replies)
        : new RelayedProcess({
            program,
            args: [...args, 'stdio'],
            workingFolder,
            input: 'pipe',
            errors: STANDARD_OUTPUT,
          });
    if (this.link.failure !== undefined)
      this.fail(`${program} cannot be run. Install Python 3, or name it in ECL_PYTHON.`);
  }

  ask(request: string): string {
    let reply = '';
    for (let piece = this.link.read(Buffer.from(`${request}\n`)); piece; piece = this.link.read()) {
      const text = byteStringOf(piece);
      reply += text;
      if (reply.length > LIMITS.pythonAnswer.most)
        this.fail(`Python gave ${overLimit(LIMITS.pythonAnswer)}. It was stopped, and its global variables are lost.`);
      if (text.endsWith('\n')) return reply;
    }
    this.fail('Python ended unexpectedly. Its global variables are lost.');
  }

  private fail(message: string): never {
    this.isAlive = false;
    this.link.stop();
    throw new EclError(message);
  }
}

function startWithPipes(program: string, args: string[], cwd: string, requests: OsPipe, replies: OsPipe): Link {
  const child = spawn(program, args, {
    cwd,
    env: process.env,
    stdio: ['ignore', 'inherit', 'inherit', requests.reader, replies.writer],
  });
  // The event comes too late to be of use. A child that did not start has no id.
  child.on('error', () => undefined).unref();
  fs.closeSync(requests.reader);
  fs.closeSync(replies.writer);
  const buffer = Buffer.allocUnsafe(2 ** 16);
  return {
    failure: child.pid === undefined ? 'it did not start' : undefined,
    read(input) {
      try {
        if (input) writeAll(requests.writer, input);
      } catch {
        // Python has ended, which the read finds out.
      }
      const count = fs.readSync(replies.reader, buffer, 0, buffer.length, null);
      return count === 0 ? undefined : buffer.subarray(0, count);
    },
    stop() {
      fs.closeSync(requests.writer);
      fs.closeSync(replies.reader);
    },
  };
}
