import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { sha256 } from '../language/values/digest.js';
import { errorCode, ifPossible, unlessMissing, type Disk, type Handle, type Status } from '../storage/disk.js';
import { nodeSystem } from './system.js';

const WEEK = 7 * 24 * 60 * 60 * 1000;

/** What a rename gives on Windows while another program, such as a virus scanner, holds either file. */
const HELD = ['EPERM', 'EACCES', 'EBUSY'];
/** In milliseconds, and five seconds in all. */
const RENAME_PAUSES = [10, 20, 40, 80, 150, 300, 600, 800, 1000, 1000, 1000];

export const nodeDisk: Disk = {
  path,
  homeFolder: () => os.homedir(),
  status: (file) => unlessMissing(() => statusOf(fs.statSync(file, { bigint: true }))),
  linkStatus: (file) => statusOf(fs.lstatSync(file, { bigint: true })),
  realPath: (file) => unlessMissing(() => fs.realpathSync(file)),
  list: (folder) => unlessMissing(() => fs.readdirSync(folder)) ?? [],
  entries,
  read: (file) => fs.readFileSync(file),
  open,
  create: (file, mode) => fs.writeFileSync(file, '', { flag: 'wx', mode }),
  append: (file, chunks) => using(file, 'a', (descriptor) => writeAll(descriptor, chunks)),
  writeDurably(file, chunks, mode) {
    const write = (descriptor: number): void => {
      writeAll(descriptor, chunks);
      fs.fsyncSync(descriptor);
    };
    using(file, 'wx', write, mode);
  },
  syncFile: (file) => using(file, 'r+', fs.fsyncSync),
  // Windows cannot open a folder, and has no need to.
  syncFolder: (folder) => ifPossible(() => using(folder, 'r', fs.fsyncSync)),
  requireWritable: (file) => fs.accessSync(file, fs.constants.W_OK),
  makeFolder: (folder) => void fs.mkdirSync(folder, { recursive: true }),
  rename: renameWithRetries,
  removeFile: (file) => fs.rmSync(file, { force: true }),
  removeFolder: (folder) => fs.rmSync(folder, { recursive: true, force: true }),
  newChecksum: () => createHash('sha256'),
  writerTag: () => `${machineTag()}-${process.pid}`,
  isAbandoned,
};

function statusOf(status: fs.BigIntStats): Status {
  return {
    kind: status.isFile() ? 'file' : status.isDirectory() ? 'folder' : 'other',
    size: Number(status.size),
    mode: Number(status.mode),
    modified: Number(status.mtimeMs),
    touched: Number(status.ctimeMs),
    version: `${status.size} ${status.mtimeNs} ${status.ino}`,
  };
}

function entries(folder: string): ReturnType<Disk['entries']> {
  return (unlessMissing(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    const target = entry.isSymbolicLink() ? fs.existsSync(file) && fs.statSync(file) : entry;
    return target ? [{ name: entry.name, isFolder: target.isDirectory() }] : [];
  });
}

function open(file: string): Handle {
  const descriptor = fs.openSync(file, 'r');
  return {
    size: fs.fstatSync(descriptor).size,
    read: (target, position) => fs.readSync(descriptor, target, 0, target.length, position),
    lastingPath: () => (fs.existsSync(`/dev/fd/${descriptor}`) ? `/dev/fd/${descriptor}` : file),
    close: () => fs.closeSync(descriptor),
  };
}

/** Replaces a file in one step, and waits for any other program that holds it to let go. */
export function renameWithRetries(from: string, to: string): void {
  for (const pause of RENAME_PAUSES) {
    try {
      fs.renameSync(from, to);
      return;
    } catch (error) {
      // Windows refuses to replace a folder with the same code, and no wait would change that.
      if (!HELD.includes(errorCode(error) ?? '') || nodeDisk.status(to)?.kind === 'folder') throw error;
      nodeSystem.sleep(pause);
    }
  }
  fs.renameSync(from, to);
}

function using(file: string, flags: string, use: (descriptor: number) => void, mode?: number): void {
  const descriptor = fs.openSync(file, flags, mode);
  try {
    use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function writeAll(descriptor: number, chunks: Iterable<Uint8Array>): void {
  for (const chunk of chunks) fs.writeFileSync(descriptor, chunk);
}

let knownTag: string | undefined;

/** Equal for processes that can see each other's ids. Containers may share a host name and yet not do so. */
function machineTag(): string {
  let namespace = '';
  if (knownTag === undefined) ifPossible(() => (namespace = fs.readlinkSync('/proc/self/ns/pid')));
  return (knownTag ??= sha256(os.hostname() + namespace).slice(0, 8));
}

/** A writer on another machine is given a week. */
function isAbandoned(file: string, tag: string): boolean {
  const [writerMachine, processId] = tag.split('-');
  if (writerMachine !== machineTag()) return Date.now() - (nodeDisk.status(file)?.modified ?? Infinity) > WEEK;
  try {
    process.kill(Number(processId), 0);
    return false;
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}
