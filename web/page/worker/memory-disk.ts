// A disk in memory, on which the store and the landing zone work as they do on a real one.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import * as path from 'pathe';
import type { Disk, Handle, Status } from '../../../interpreter/index.js';
import { PAGE_HOME } from '../../../kernel/publish/publication.js';
import { applyChanges, newEntry, type Changes, type Entry } from './protocol.js';

const REASONS = {
  ENOENT: 'no such file or directory',
  EEXIST: 'file already exists',
  EISDIR: 'illegal operation on a directory',
  ENOTDIR: 'not a directory',
  ENOTEMPTY: 'directory not empty',
  EINVAL: 'invalid argument',
};

function fail(code: keyof typeof REASONS, syscall: string, file: string): never {
  throw Object.assign(new Error(`${code}: ${REASONS[code]}, ${syscall} '${file}'`), { code, syscall, path: file });
}

export class MemoryDisk implements Disk {
  readonly path = path;
  private changes = new Map<string, Entry | undefined>();

  /** `byPath` has each folder above each of its entries. */
  constructor(private readonly byPath: Map<string, Entry>) {}

  /** What has been written or removed since the last call. */
  takeChanges(): Changes {
    const { changes } = this;
    this.changes = new Map();
    return changes;
  }

  /** Takes in what has changed elsewhere. */
  receive(changes: Changes): void {
    applyChanges(this.byPath, changes);
  }

  homeFolder(): string {
    return PAGE_HOME;
  }

  status(file: string): Status | undefined {
    const entry = this.find(file);
    if (!entry) return undefined;
    const { bytes, modified, version } = entry;
    return {
      kind: bytes ? 'file' : 'folder',
      size: bytes?.length ?? 0,
      mode: 0o666,
      modified,
      touched: modified,
      version,
    };
  }

  linkStatus(file: string): Status {
    return this.status(file) ?? fail('ENOENT', 'lstat', file);
  }

  realPath(file: string): string | undefined {
    return this.find(file) && path.resolve(file);
  }

  list(folder: string): string[] {
    return this.entries(folder).map(({ name }) => name);
  }

  entries(folder: string): ReturnType<Disk['entries']> {
    const start = within(folder);
    return this.below(folder)
      .filter(([file]) => !file.includes('/', start.length))
      .map(([file, { bytes }]) => ({ name: file.slice(start.length), isFolder: !bytes }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  read(file: string): Buffer {
    return Buffer.from(this.bytesOf(file));
  }

  open(file: string): Handle {
    const bytes = this.bytesOf(file);
    return {
      size: bytes.length,
      read(target, position) {
        const part = bytes.subarray(position, position + target.length);
        target.set(part);
        return part.length;
      },
      lastingPath: () => file,
      close: () => undefined,
    };
  }

  create(file: string): void {
    this.writeDurably(file, []);
  }

  append(file: string, chunks: Iterable<Uint8Array>): void {
    this.write(file, this.find(file) ? this.bytesOf(file) : new Uint8Array(), chunks);
  }

  writeDurably(file: string, chunks: Iterable<Uint8Array>): void {
    if (this.find(file)) fail('EEXIST', 'open', file);
    this.write(file, new Uint8Array(), chunks);
  }

  syncFile(): void {
    // Nothing here outlasts a power cut.
  }

  syncFolder(): void {
    // As for a file.
  }

  requireWritable(file: string): void {
    if (!this.find(file)) fail('ENOENT', 'access', file);
  }

  makeFolder(folder: string): void {
    const entry = this.find(folder);
    if (entry?.bytes) fail('EEXIST', 'mkdir', folder);
    if (entry) return;
    this.makeFolder(path.dirname(path.resolve(folder)));
    this.set(folder, newEntry());
  }

  rename(from: string, to: string): void {
    const [source, target] = [this.find(from) ?? fail('ENOENT', 'rename', from), this.find(to)];
    if (source === target) return;
    this.requireFolderOf(to, 'rename');
    if (target && !source.bytes !== !target.bytes) fail(source.bytes ? 'EISDIR' : 'ENOTDIR', 'rename', from);
    if (this.below(to).length > 0) fail('ENOTEMPTY', 'rename', from);
    if (within(to).startsWith(within(from))) fail('EINVAL', 'rename', from);
    for (const [file, entry] of this.below(from)) this.set(within(to) + file.slice(within(from).length), entry);
    this.removeFolder(from);
    this.set(to, source);
  }

  removeFile(file: string): void {
    if (this.status(file)?.kind === 'folder') fail('EISDIR', 'rm', file);
    this.set(file, undefined);
  }

  removeFolder(folder: string): void {
    for (const [file] of this.below(folder)) this.set(file, undefined);
    this.set(folder, undefined);
  }

  newChecksum(): ReturnType<Disk['newChecksum']> {
    const hash = sha256.create();
    return {
      update(bytes) {
        hash.update(bytes);
        return this;
      },
      digest: () => bytesToHex(hash.digest()),
    };
  }

  writerTag(): string {
    return 'page-1';
  }

  /** What a stopped worker had begun goes with it. */
  isAbandoned(): boolean {
    return false;
  }

  private find(file: string): Entry | undefined {
    return this.byPath.get(path.resolve(file));
  }

  private below(folder: string): [string, Entry][] {
    const start = within(folder);
    return [...this.byPath].filter(([file]) => file.startsWith(start) && file !== start);
  }

  private bytesOf(file: string): Uint8Array {
    return (this.find(file) ?? fail('ENOENT', 'open', file)).bytes ?? fail('EISDIR', 'read', file);
  }

  private write(file: string, start: Uint8Array, chunks: Iterable<Uint8Array>): void {
    this.requireFolderOf(file, 'open');
    // A writer may use its buffer again for the next chunk.
    const copies = Array.from(chunks, (chunk) => new Uint8Array(chunk));
    this.set(file, newEntry(Buffer.concat([start, ...copies])));
  }

  private requireFolderOf(file: string, syscall: string): void {
    const folder = this.find(path.dirname(path.resolve(file)));
    if (!folder || folder.bytes) fail(folder ? 'ENOTDIR' : 'ENOENT', syscall, file);
  }

  private set(file: string, entry: Entry | undefined): void {
    const change = new Map([[path.resolve(file), entry]]);
    applyChanges(this.byPath, change);
    this.changes.set(path.resolve(file), entry);
  }
}

/** What the paths in a folder start with. */
function within(folder: string): string {
  return path.resolve(folder).replace(/\/?$/, '/');
}
