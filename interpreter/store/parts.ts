/** The bytes of a store's files. A part is written once, under a name that is never used again. */
import { createHash } from 'node:crypto';
import { closeSync, fstatSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { EclError } from '../values/error.js';
import * as disk from './disk.js';
import type { DataFile, Part } from './schema.js';

const CHECKSUM_LENGTH = 16;

/** A file that is held open, so that it stays whole even if its name is given to another. */
export interface OpenFile {
  /** The logical name. */
  readonly name: string;
  readonly size: number;
  /** Undefined in a landing zone. */
  readonly entry: DataFile | undefined;
  /** Where its bytes are, in order. */
  readonly paths: readonly string[];
  chunks(): Iterable<Uint8Array>;
  close(): void;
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
    const hint = name.replace(/\W+/g, '_').slice(-60);
    const file = `${hint}.${disk.randomName()}.${kind}`;
    const claim = path.join(this.claims, `${disk.writerTag()}.${file}`);
    for (const folder of [this.folder, this.claims]) mkdirSync(folder, { recursive: true });
    writeFileSync(claim, '');
    try {
      const checker = new BlockChecker();
      disk.writeDurably(path.join(this.folder, file), checker.watch(chunks));
      disk.syncFolder(this.folder);
      commit({ file, size: checker.size, checksums: checker.checksums });
    } catch (error) {
      this.remove([file]);
      throw error;
    } finally {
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

  open(entry: DataFile, name: string): OpenFile {
    const opened: { part: Part; file: string; descriptor: number }[] = [];
    const close = (): void => {
      for (const { descriptor } of opened.splice(0)) closeSync(descriptor);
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
    function* chunks(): Iterable<Uint8Array> {
      for (const { part, file, descriptor } of opened) {
        let index = 0;
        for (const block of disk.readBlocks(descriptor, part.size, name)) {
          const isIntact = disk.sha256(block).slice(0, CHECKSUM_LENGTH) === part.checksums[index++];
          if (!isIntact) throw new DamagedFile(name, `${file} does not match its checksum`);
          yield block;
        }
      }
    }
    return { name, size: sizeOf(entry), entry, paths: opened.map(({ file }) => file), chunks, close };
  }
}

export function sizeOf({ parts }: DataFile): number {
  return parts.reduce((total, { size }) => total + size, 0);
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
