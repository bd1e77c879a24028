/** Runs the program of a PIPE. */
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { EclError } from '../../language/values/error.js';
import type { Command } from '../machine.js';
import { openPipe, openScratchFile, writeAll, type OsPipe } from './os-pipe.js';
import { RelayedProcess } from './relay.js';

const CHUNK_SIZE = 2 ** 16;
const LONGEST_COMPLAINT = 2000;
const CANNOT_RUN = [126, 127];

/** Node learns how a child ended only from its event loop, so a shell waits for the program and writes down its status. */
const SUPERVISOR = '(exec "$@" 3>&-); echo $? >&3';

/** A program to run, with the open files that are its input and take its complaints. */
interface Job {
  readonly words: readonly [string, ...string[]];
  readonly workingFolder: string;
  readonly input: number;
  readonly errors: number;
}

/** What a program prints, and then its exit status. One that could not be run has none. */
type Running = Generator<Uint8Array, number | undefined>;

/** As on the platform there is no shell: blanks divide the words, and quotes around a word keep it whole. */
export function splitCommand(line: string): string[] {
  const words = line.matchAll(/"([^"]*)"?|'([^']*)'?|\S+/g);
  return Array.from(words, ([word, double, single]) => double ?? single ?? word);
}

/**
 * What the program prints, as it prints it. Its input is first put in a file, so neither side can wait for the other.
 * If the reader stops early, the program is ended, at the latest by its next write.
 */
export function* runCommand(command: Command, input: Iterable<Uint8Array>): Iterable<Uint8Array> {
  const [program, ...args] = splitCommand(command.line);
  if (program === undefined) throw new EclError('The command of this PIPE is empty.');
  const [source, errors] = [openScratchFile(), openScratchFile()];
  try {
    let size = 0;
    for (const chunk of input) {
      writeAll(source, chunk, size);
      size += chunk.length;
    }
    const job: Job = { words: [program, ...args], workingFolder: command.workingFolder, input: source, errors };
    const pipe = openPipe();
    const status = yield* pipe ? runThroughPipe(job, pipe) : runThroughRelay(job);
    checkStatus(command, status, startOf(errors));
  } finally {
    for (const descriptor of [source, errors]) fs.closeSync(descriptor);
  }
}

function* runThroughPipe({ words, workingFolder, input, errors }: Job, { reader, writer }: OsPipe): Running {
  const status = openScratchFile();
  try {
    try {
      const options = { cwd: workingFolder, env: process.env, stdio: [input, writer, errors, status] };
      // A failure to start shows as a missing status.
      spawn('/bin/sh', ['-c', SUPERVISOR, 'PIPE', ...words], options)
        .on('error', () => undefined)
        .unref();
    } finally {
      fs.closeSync(writer);
    }
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
      const count = fs.readSync(reader, chunk);
      if (count === 0) break;
      yield chunk.subarray(0, count);
    }
    const written = startOf(status);
    return written === '' ? undefined : Number(written);
  } finally {
    for (const descriptor of [reader, status]) fs.closeSync(descriptor);
  }
}

function* runThroughRelay({ words: [program, ...args], ...job }: Job): Running {
  const child = new RelayedProcess({ program, args, ...job });
  if (child.failure !== undefined) {
    writeAll(job.errors, Buffer.from(child.failure));
    return undefined;
  }
  try {
    for (let chunk = child.read(); chunk; chunk = child.read()) yield chunk;
    return child.status();
  } finally {
    child.stop();
  }
}

function checkStatus({ line, mayFail }: Command, status: number | undefined, complaint: string): void {
  const started = status !== undefined && !CANNOT_RUN.includes(status);
  if (status === 0 || (started && mayFail)) return;
  const outcome = started ? `ended with status ${status}` : 'could not be run';
  throw new EclError(`The PIPE command "${line}" ${outcome}${complaint ? `: ${complaint}` : '.'}`, status ?? 0);
}

function startOf(descriptor: number): string {
  const bytes = Buffer.alloc(LONGEST_COMPLAINT);
  return bytes.toString('utf8', 0, fs.readSync(descriptor, bytes, 0, bytes.length, 0)).trim();
}
