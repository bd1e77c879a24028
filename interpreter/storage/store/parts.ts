/** The bytes of a store's files. A part is written once, under a name that is never used again. */
import { randomName } from '../../language/values/digest.js';
import { EclError } from '../../language/values/error.js';
import type { Machine } from '../../machine/machine.js';
import type { Database } from '../database/database.js';
import {
  BLOCK_SIZE,
  checksumOf,
  ifPossible,
  readBlocks,
  unlessMissing,
  type Checksum,
  type Disk,
  type Handle,
} from '../disk.js';
import { flatBytes, isDescribed } from './columnar.js';
import type { Columnar, DataFile, Entry, Part } from './schema.js';

const CHECKSUM_LENGTH = 16;
/** No file on Windows can have such a name, whatever its extension. */
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** A file that is held open, so that it stays whole even if its name is given to another. */
export interface OpenFile {
  /** The logical name. */
  readonly name: string;
  readonly size: number;
  /** Undefined in a landing zone. */
  readonly entry: DataFile | undefined;
  /** Where its parts are, in order. */
  readonly paths: readonly string[];
  /** The DuckDB that can read those paths. */
  database(): Database;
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
  readonly handle: Handle;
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
  private readonly disk: Disk;

  constructor(
    private readonly machine: Machine,
    storeFolder: string,
  ) {
    const { path } = (this.disk = machine.disk);
    this.folder = path.join(storeFolder, 'data');
    this.claims = path.join(storeFolder, 'incoming');
  }

  /** Writes a part and hands it to `commit`. The part is removed unless that returns. */
  add(name: string, kind: string, chunks: Iterable<Uint8Array>, commit: (part: Part) => void): void {
    this.create(name, kind, commit, (file) => {
      const checker = new BlockChecker(this.disk);
      this.disk.writeDurably(file, checker.watch(chunks));
      return { size: checker.size, checksums: checker.checksums };
    });
  }

  /** As `add`. It tells whether `write` made a part. */
  addColumnar(name: string, write: ColumnarWriter, commit: (part: Part) => void): boolean {
    return this.create(name, 'parquet', commit, (file) => {
      const columnar = write(file);
      if (!columnar) return undefined;
      this.disk.syncFile(file);
      const handle = this.disk.open(file);
      try {
        const checksums = Array.from(readBlocks(handle, name), (block) => blockChecksum(this.disk, block));
        return { size: handle.size, checksums, columnar };
      } finally {
        handle.close();
      }
    });
  }

  private create(
    name: string,
    extension: string,
    commit: (part: Part) => void,
    write: (file: string) => Omit<Part, 'file'> | undefined,
  ): boolean {
    const { disk } = this;
    const hint = name.replace(/\W+/g, '_').slice(-60).replace(WINDOWS_DEVICE, '$&_');
    const file = `${hint}.${randomName()}.${extension}`;
    const claim = disk.path.join(this.claims, `${disk.writerTag()}.${file}`);
    for (const folder of [this.folder, this.claims]) disk.makeFolder(folder);
    disk.create(claim);
    let isCommitted = false;
    try {
      const written = write(disk.path.join(this.folder, file));
      if (!written) return false;
      disk.syncFolder(this.folder);
      commit({ file, ...written });
      return (isCommitted = true);
    } finally {
      if (!isCommitted) this.remove([file]);
      ifPossible(() => disk.removeFile(claim));
    }
  }

  remove(files: readonly string[]): void {
    for (const file of files) ifPossible(() => this.disk.removeFile(this.disk.path.join(this.folder, file)));
  }

  /** Removes what dead writers left. `inUse` is asked only once a writer is known to be unable to commit. */
  sweep(inUse: () => readonly string[]): void {
    const { disk } = this;
    for (const name of disk.list(this.claims)) {
      const [, tag, file] = /^(\w+-\d+)\.(\w.*)$/.exec(name) ?? [];
      const claim = disk.path.join(this.claims, name);
      if (!tag || !file || !disk.isAbandoned(claim, tag)) continue;
      if (!inUse().includes(file)) this.remove([file]);
      ifPossible(() => disk.removeFile(claim));
    }
  }

  open(entry: DataFile, name: string): StoredFile {
    const { disk, machine } = this;
    const opened: OpenPart[] = [];
    const queries: Generator[] = [];
    const close = (): void => {
      try {
        for (const query of queries.splice(0)) query.return(undefined);
      } finally {
        for (const { handle } of opened.splice(0)) handle.close();
      }
    };
    try {
      for (const part of entry.parts) {
        const file = disk.path.join(this.folder, part.file);
        if (part.columnar && !isDescribed(part.columnar))
          throw new DamagedFile(name, `the catalog does not describe the columns of ${file}`);
        const handle = unlessMissing(() => disk.open(file));
        if (!handle) throw new DamagedFile(name, `${file} is missing`);
        opened.push({ part, file, handle });
        const { size } = handle;
        if (size !== part.size) throw new DamagedFile(name, `${file} has ${size} bytes, and should have ${part.size}`);
      }
    } catch (error) {
      close();
      throw error;
    }
    const verified = new Set<OpenPart>();
    const verify = (parts: readonly OpenPart[]): void => {
      for (const part of parts.filter((each) => !verified.has(each))) {
        Array.from(checkedBlocks(disk, part, name), ({ length }) => length);
        verified.add(part);
      }
    };
    function* chunks(): Iterable<Uint8Array> {
      for (const each of opened) {
        const { columnar } = each.part;
        if (columnar) verify([each]);
        const query = columnar && flatBytes(machine.database(), pathOf(each), columnar, name);
        if (query) queries.push(query);
        yield* query ?? checkedBlocks(disk, each, name);
      }
    }
    return {
      name,
      size: sizeOf(entry),
      entry,
      paths: opened.map(pathOf),
      database: () => machine.database(),
      chunks,
      verify: () => verify(opened),
      close,
    };
  }
}

function pathOf({ part, file, handle }: OpenPart): string {
  return part.columnar ? handle.lastingPath() : file;
}

function* checkedBlocks(disk: Disk, { part, file, handle }: OpenPart, name: string): Iterable<Uint8Array> {
  let index = 0;
  for (const block of readBlocks(handle, name)) {
    if (blockChecksum(disk, block) !== part.checksums[index++])
      throw new DamagedFile(name, `${file} does not match its checksum`);
    yield block;
  }
}

function blockChecksum(disk: Disk, block: Uint8Array): string {
  return checksumOf(disk, block).slice(0, CHECKSUM_LENGTH);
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
  private hash: Checksum;

  constructor(private readonly disk: Disk) {
    this.hash = disk.newChecksum();
  }

  *watch(chunks: Iterable<Uint8Array>): Iterable<Uint8Array> {
    for (const chunk of chunks) {
      for (let start = 0; start < chunk.length;) {
        const piece = chunk.subarray(start, start + BLOCK_SIZE - (this.size % BLOCK_SIZE));
        this.hash.update(piece);
        this.size += piece.length;
        start += piece.length;
        if (this.size % BLOCK_SIZE === 0) this.endBlock();
      }
      yield chunk;
    }
    if (this.size % BLOCK_SIZE !== 0) this.endBlock();
  }

  private endBlock(): void {
    this.checksums.push(this.hash.digest('hex').slice(0, CHECKSUM_LENGTH));
    this.hash = this.disk.newChecksum();
  }
}
