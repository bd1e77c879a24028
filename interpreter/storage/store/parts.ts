/** The bytes of a store's files. A part is written once, under a name that is never used again. */
import { createHash } from 'node:crypto';
import { closeSync, fstatSync, fsyncSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { EclError } from '../../language/values/error.js';
import * as disk from '../disk.js';
import { flatBytes, lastingPath } from './columnar.js';
import type { Columnar, DataFile, Entry, Part } from './schema.js';

const CHECKSUM_LENGTH = 16;

/** A file that is held open, so that it stays whole even if its name is given to another. */
export interface OpenFile {
  /** The logical name. */
  readonly name: string;
  readonly size: number;
  /** Undefined in a landing zone. */
  readonly entry: DataFile | undefined;
  /** Where its parts are, in order. */
  readonly paths: readonly string[];
  /** Its bytes. Those of a columnar part are made from its rows. */
  chunks(): Iterable<Uint8Array>;
  close(): void;
}

export interface StoredFile extends OpenFile {
  readonly entry: DataFile;
  /** Throws unless every part matches its checksums. */
  verify(): void;
}

export function isStored(file: OpenFile): file is StoredFile {
  return file.entry !== undefined;
}

/** Closes the files when `use` is done. */
export function usingFiles<T>(files: readonly OpenFile[], use: (files: readonly OpenFile[]) => T): T {
  try {
    return use(files);
  } finally {
    for (const file of files) file.close();
  }
}

/** Makes a new Parquet file and describes it, or else gives nothing. */
export type ColumnarWriter = (file: string) => Columnar | undefined;

interface OpenPart {
  readonly part: Part;
  readonly file: string;
  readonly descriptor: number;
}

export class DamagedFile extends EclError {
  constructor(name: string, reason: string) {
    super(`The file ~${name} is damaged: ${reason}. Write it again, or restore the store from a copy.`);
  }
}

export class Parts {
  readonly folder: string;
  /** Holds an empty file for each part that is being written, which tells it from one that the catalog has lost. */
  private readonly claims: string;

  constructor(storeFolder: string) {
    this.folder = path.join(storeFolder, 'data');
    this.claims = path.join(storeFolder, 'incoming');
  }

  /** Writes a part and hands it to `commit`. The part is removed unless that returns. */
  add(name: string, kind: string, chunks: Iterable<Uint8Array>, commit: (part: Part) => void): void {
    this.create(name, kind, commit, (file) => {
      const checker = new BlockChecker();
      disk.writeDurably(file, checker.watch(chunks));
      return { size: checker.size, checksums: checker.checksums };
    });
  }

  /** As `add`. It tells whether `write` made a part. */
  addColumnar(name: string, write: ColumnarWriter, commit: (part: Part) => void): boolean {
    return this.create(name, 'parquet', commit, (file) => {
      const columnar = write(file);
      if (!columnar) return undefined;
      const descriptor = openSync(file, 'r+');
      try {
        const { size } = fstatSync(descriptor);
        const checksums = Array.from(disk.readBlocks(descriptor, size, name), checksumOf);
        fsyncSync(descriptor);
        return { size, checksums, columnar };
      } finally {
        closeSync(descriptor);
      }
    });
  }

  private create(
    name: string,
    extension: string,
    commit: (part: Part) => void,
    write: (file: string) => Omit<Part, 'file'> | undefined,
  ): boolean {
    const hint = name.replace(/\W+/g, '_').slice(-60);
    const file = `${hint}.${disk.randomName()}.${extension}`;
    const claim = path.join(this.claims, `${disk.writerTag()}.${file}`);
    for (const folder of [this.folder, this.claims]) mkdirSync(folder, { recursive: true });
    writeFileSync(claim, '');
    let isCommitted = false;
    try {
      const written = write(path.join(this.folder, file));
      if (!written) return false;
      disk.syncFolder(this.folder);
      commit({ file, ...written });
      return (isCommitted = true);
    } finally {
      if (!isCommitted) this.remove([file]);
      disk.ifPossible(() => rmSync(claim));
    }
  }

  remove(files: readonly string[]): void {
    for (const file of files) disk.ifPossible(() => rmSync(path.join(this.folder, file)));
  }

  /** Removes what dead writers left. `inUse` is asked only once a writer is known to be unable to commit. */
  sweep(inUse: () => readonly string[]): void {
    for (const name of disk.listFolder(this.claims)) {
      const [, tag, file] = /^(\w+-\d+)\.(\w.*)$/.exec(name) ?? [];
      const claim = path.join(this.claims, name);
      if (!tag || !file || !disk.isAbandoned(claim, tag)) continue;
      if (!inUse().includes(file)) this.remove([file]);
      disk.ifPossible(() => rmSync(claim));
    }
  }

  open(entry: DataFile, name: string): StoredFile {
    const opened: OpenPart[] = [];
    const queries: Generator[] = [];
    const close = (): void => {
      try {
        for (const query of queries.splice(0)) query.return(undefined);
      } finally {
        for (const { descriptor } of opened.splice(0)) closeSync(descriptor);
      }
    };
    try {
      for (const part of entry.parts) {
        const file = path.join(this.folder, part.file);
        const descriptor = disk.unlessMissing(() => openSync(file, 'r'));
        if (descriptor === undefined) throw new DamagedFile(name, `${file} is missing`);
        opened.push({ part, file, descriptor });
        const { size } = fstatSync(descriptor);
        if (size !== part.size) throw new DamagedFile(name, `${file} has ${size} bytes, and should have ${part.size}`);
      }
    } catch (error) {
      close();
      throw error;
    }
    const verified = new Set<OpenPart>();
    const verify = (parts: readonly OpenPart[]): void => {
      for (const part of parts.filter((each) => !verified.has(each))) {
        Array.from(checkedBlocks(part, name), ({ length }) => length);
        verified.add(part);
      }
    };
    function* chunks(): Iterable<Uint8Array> {
      for (const each of opened) {
        const { columnar } = each.part;
        if (columnar) verify([each]);
        const query = columnar && flatBytes(pathOf(each), columnar, name);
        if (query) queries.push(query);
        yield* query ?? checkedBlocks(each, name);
      }
    }
    return { name, size: sizeOf(entry), entry, paths: opened.map(pathOf), chunks, verify: () => verify(opened), close };
  }
}

function pathOf({ part, file, descriptor }: OpenPart): string {
  return part.columnar ? lastingPath(file, descriptor) : file;
}

function* checkedBlocks({ part, file, descriptor }: OpenPart, name: string): Iterable<Uint8Array> {
  let index = 0;
  for (const block of disk.readBlocks(descriptor, part.size, name)) {
    if (checksumOf(block) !== part.checksums[index++])
      throw new DamagedFile(name, `${file} does not match its checksum`);
    yield block;
  }
}

function checksumOf(block: Uint8Array): string {
  return disk.sha256(block).slice(0, CHECKSUM_LENGTH);
}

export function hasColumnarParts(entry: Entry): boolean {
  return entry.kind !== 'superfile' && entry.parts.some(({ columnar }) => columnar);
}

/** The size of the bytes that `chunks` gives. */
export function sizeOf({ parts }: DataFile): number {
  return parts.reduce((total, { size, columnar }) => total + (columnar?.flatSize ?? size), 0);
}

/** Takes the checksum of each block of the bytes that pass through it. */
class BlockChecker {
  size = 0;
  readonly checksums: string[] = [];
  private hash = createHash('sha256');

  *watch(chunks: Iterable<Uint8Array>): Iterable<Uint8Array> {
    for (const chunk of chunks) {
      for (let start = 0; start < chunk.length;) {
        const piece = chunk.subarray(start, start + disk.BLOCK_SIZE - (this.size % disk.BLOCK_SIZE));
        this.hash.update(piece);
        this.size += piece.length;
        start += piece.length;
        if (this.size % disk.BLOCK_SIZE === 0) this.endBlock();
      }
      yield chunk;
    }
    if (this.size % disk.BLOCK_SIZE !== 0) this.endBlock();
  }

  private endBlock(): void {
    this.checksums.push(this.hash.digest('hex').slice(0, CHECKSUM_LENGTH));
    this.hash = createHash('sha256');
  }
}
