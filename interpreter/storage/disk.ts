/** The few ways in which the store and the landing zones touch the disk. */
import { createHash, randomBytes } from 'node:crypto';
import { closeSync, fsyncSync, openSync, readdirSync, readlinkSync, readSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { getSystemErrorMap } from 'node:util';
import { EclError } from '../language/values/error.js';

/** Files are read, and checked, in blocks of this size. It is part of the store's format. */
export const BLOCK_SIZE = 2 ** 20;

const WEEK = 7 * 24 * 60 * 60 * 1000;

export function errorCode(error: unknown): string | undefined {
  const isSystemError = typeof error === 'object' && error !== null && 'syscall' in error;
  return isSystemError ? (error as NodeJS.ErrnoException).code : undefined;
}

export function unlessMissing<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** Runs `action`, and reports a failure of the disk after `what`, as in "x could not be written". */
export function explained<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    const { errno = 0, path, message } = error as NodeJS.ErrnoException;
    throw new EclError(`${what}: ${getSystemErrorMap().get(errno)?.[1] ?? message}${path ? ` (${path})` : ''}.`);
  }
}

/** Runs a step whose failure loses nothing, such as removing what is no longer needed. */
export function ifPossible(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
  }
}

export function listFolder(folder: string): string[] {
  return unlessMissing(() => readdirSync(folder)) ?? [];
}

/** Makes a new file, and returns once its bytes are on the disk. */
export function writeDurably(file: string, chunks: Iterable<Uint8Array>, mode?: number): void {
  const descriptor = openSync(file, 'wx', mode);
  try {
    for (const chunk of chunks) writeFileSync(descriptor, chunk);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes the names in a folder survive a power cut. Windows cannot open a folder, and has no need to. */
export function syncFolder(folder: string): void {
  ifPossible(() => {
    const descriptor = openSync(folder, 'r');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

/** The bytes of an open file, whose logical name is for messages. Each block but the last is full. */
export function* readBlocks(descriptor: number, size: number, name: string): Iterable<Buffer> {
  for (let position = 0; position < size; position += BLOCK_SIZE) {
    const block = Buffer.allocUnsafe(Math.min(BLOCK_SIZE, size - position));
    for (let filled = 0; filled < block.length;) {
      const read = (): number => readSync(descriptor, block, filled, block.length - filled, position + filled);
      const count = explained(`The file ~${name} could not be read`, read);
      if (count === 0) throw new EclError(`The file ~${name} became shorter while it was being read.`);
      filled += count;
    }
    yield block;
  }
}

export function sha256(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex');
}

export function randomName(): string {
  return randomBytes(8).toString('hex');
}

let thisMachine: string | undefined;

/** Equal for processes that can see each other's ids. Containers may share a host name and yet not do so. */
function machine(): string {
  let namespace = '';
  if (thisMachine === undefined) ifPossible(() => (namespace = readlinkSync('/proc/self/ns/pid')));
  return (thisMachine ??= sha256(hostname() + namespace).slice(0, 8));
}

/** Stands for this process in the name of a file that it has not finished. */
export function writerTag(): string {
  return `${machine()}-${process.pid}`;
}

/** Whether the writer of an unfinished file is gone. One on another machine is given a week. */
export function isAbandoned(file: string, tag: string): boolean {
  const [writerMachine, processId] = tag.split('-');
  if (writerMachine !== machine()) return Date.now() - (unlessMissing(() => statSync(file).mtimeMs) ?? Infinity) > WEEK;
  try {
    process.kill(Number(processId), 0);
    return false;
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}
