/** The few ways in which the interpreter touches a disk, and what it makes of their failures. */
import type { PlatformPath } from 'node:path';
import { LIMITS, overLimit } from '../language/diagnostics/limits.js';
import { EclError } from '../language/values/error.js';

/** Files are read, and checked, in blocks of this size. It is part of the store's format. */
export const BLOCK_SIZE = 2 ** 20;

/** Its failures are errors with the `code`, `syscall`, `path` and form of message that Node.js gives its own. */
export interface Disk {
  readonly path: Pick<
    PlatformPath,
    'basename' | 'dirname' | 'extname' | 'isAbsolute' | 'join' | 'relative' | 'resolve' | 'sep'
  >;
  homeFolder(): string;
  /** Undefined if nothing is there. */
  status(file: string): Status | undefined;
  /** As `status`, for what must be there. A symbolic link is not followed. */
  linkStatus(file: string): Status;
  /** With links resolved. Undefined if nothing is there. */
  realPath(file: string): string | undefined;
  /** A folder that is missing has no names. */
  list(folder: string): string[];
  /** As `list`, and tells which are folders or links to them. It leaves out links that lead nowhere. */
  entries(folder: string): { readonly name: string; readonly isFolder: boolean }[];
  read(file: string): Buffer;
  open(file: string): Handle;
  /** Makes a new file, which is empty. */
  create(file: string, mode?: number): void;
  append(file: string, chunks: Iterable<Uint8Array>): void;
  /** Makes a new file, and returns once its bytes would survive a power cut. */
  writeDurably(file: string, chunks: Iterable<Uint8Array>, mode?: number): void;
  /** Makes the bytes of a file survive a power cut. */
  syncFile(file: string): void;
  /** Makes the names in a folder survive a power cut. */
  syncFolder(folder: string): void;
  requireWritable(file: string): void;
  /** Also makes those above it. */
  makeFolder(folder: string): void;
  /** Replaces a file in one step. It fails if `to` is a folder that has files in it. */
  rename(from: string, to: string): void;
  /** Neither this nor `removeFolder` minds if nothing is there. */
  removeFile(file: string): void;
  removeFolder(folder: string): void;
  /** A SHA-256, which must keep up with the disk. */
  newChecksum(): Checksum;
  /** Stands for this process in the name of a file that it has not finished. */
  writerTag(): string;
  /** Whether the writer of an unfinished file is gone. */
  isAbandoned(file: string, tag: string): boolean;
}

export interface Status {
  readonly kind: 'file' | 'folder' | 'other';
  readonly size: number;
  readonly mode: number;
  /** When its content was changed, in milliseconds since 1970. A program can set this. */
  readonly modified: number;
  /** When anything about it was changed, which no program can set. */
  readonly touched: number;
  /** Differs whenever the file has been changed. */
  readonly version: string;
}

/** A file that is open for reading. */
export interface Handle {
  readonly size: number;
  /** Returns how many bytes it has put at the start of `target`. */
  read(target: Uint8Array, position: number): number;
  /** A name by which DuckDB reaches the file. Where the system has one for the handle, it outlasts the file's own. */
  lastingPath(): string;
  close(): void;
}

export interface Checksum {
  update(bytes: Uint8Array): Checksum;
  digest(encoding: 'hex'): string;
}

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
    const { path, message } = error as NodeJS.ErrnoException;
    // The message reads like "EACCES: permission denied, open 'x'".
    const reason = /^\w+: ([^,]+), \w+/.exec(message)?.[1] ?? message;
    throw new EclError(`${what}: ${reason}${path ? ` (${path})` : ''}.`);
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

/** The bytes of an open file, whose logical name is for messages. Each block but the last is full. */
export function* readBlocks(handle: Handle, name: string): Iterable<Buffer> {
  const { size } = handle;
  for (let position = 0; position < size; position += BLOCK_SIZE) {
    const block = Buffer.allocUnsafe(Math.min(BLOCK_SIZE, size - position));
    for (let filled = 0; filled < block.length;) {
      const read = (): number => handle.read(block.subarray(filled), position + filled);
      const count = explained(`The file ~${name} could not be read`, read);
      if (count === 0) throw new EclError(`The file ~${name} became shorter while it was being read.`);
      filled += count;
    }
    yield block;
  }
}

/** The bytes of a file that is only of use whole, and that must fit in a string. */
export function readWhole(disk: Disk, file: string): Buffer {
  if ((disk.status(file)?.size ?? 0) <= LIMITS.wholeFile.most) return disk.read(file);
  throw new EclError(`${file} has ${overLimit(LIMITS.wholeFile)}.`);
}

/** In hexadecimal. */
export function checksumOf(disk: Disk, bytes: Uint8Array): string {
  return disk.newChecksum().update(bytes).digest('hex');
}

/** With links resolved as far as the path exists. On Windows even its drive may not. */
export function realPath(disk: Disk, file: string): string {
  const { path } = disk;
  const folder = path.dirname(file);
  return disk.realPath(file) ?? (folder === file ? file : path.join(realPath(disk, folder), path.basename(file)));
}

export function isWithin({ path }: Disk, file: string, folder: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}
