/** Runs the program of a PIPE. */
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { EclError } from '../../language/values/error.js';
import type { Command } from '../machine.js';
import { openPipe, openScratchFile, writeAll } from './os-pipe.js';

const CHUNK_SIZE = 2 ** 16;
const LONGEST_COMPLAINT = 2000;
const CANNOT_RUN = [126, 127];

/** Node learns how a child ended only from its event loop, so a shell waits for the program and writes down its status. */
const SUPERVISOR = '(exec "$@" 3>&-); echo $? >&3';

/** As on the platform there is no shell: blanks divide the words, and quotes around a word keep it whole. */
export function splitCommand(line: string): string[] {
  const words = line.matchAll(/"([^"]*)"?|'([^']*)'?|\S+/g);
  return Array.from(words, ([word, double, single]) => double ?? single ?? word);
}

/**
 * What the program prints, as it prints it. Its input is first put in a file, so neither side can wait for the other.
 * If the reader stops early, the program is ended by its next write.
 */
export function* runCommand(command: Command, input: Iterable<Uint8Array>): Iterable<Uint8Array> {
  const words = splitCommand(command.line);
  if (words.length === 0) throw new EclError('The command of this PIPE is empty.');
  const [source, errors, status] = [openScratchFile(), openScratchFile(), openScratchFile()];
  const open = [source, errors, status];
  try {
    let size = 0;
    for (const chunk of input) {
      writeAll(source, chunk, size);
      size += chunk.length;
    }
    const { reader, writer } = openPipe();
    open.push(reader);
    try {
      const options = { cwd: command.workingFolder, env: process.env, stdio: [source, writer, errors, status] };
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
    checkStatus(command, Number.parseInt(startOf(status)), startOf(errors));
  } finally {
    for (const descriptor of open) fs.closeSync(descriptor);
  }
}

function checkStatus({ line, mayFail }: Command, status: number, complaint: string): void {
  const started = !Number.isNaN(status) && !CANNOT_RUN.includes(status);
  if (status === 0 || (started && mayFail)) return;
  const outcome = started ? `ended with status ${status}` : 'could not be run';
  throw new EclError(`The PIPE command "${line}" ${outcome}${complaint ? `: ${complaint}` : '.'}`, status || 0);
}

function startOf(descriptor: number): string {
  const bytes = Buffer.alloc(LONGEST_COMPLAINT);
  return bytes.toString('utf8', 0, fs.readSync(descriptor, bytes, 0, bytes.length, 0)).trim();
}
