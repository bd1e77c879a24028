import { didYouMean } from '../../language/diagnostics/suggest.js';
import { randomName } from '../../language/values/digest.js';
import { EclError } from '../../language/values/error.js';
import type { Machine } from '../../machine/machine.js';
import { ifPossible, isWithin, readBlocks, realPath, type Disk } from '../disk.js';
import { MissingFile, type WriteMode } from './catalog.js';
import type { ExternalName } from './names.js';
import type { OpenFile } from './parts.js';

const UNFINISHED = /^\.ecl-(\w+-\d+)\.\w+\.partial$/;

/** A folder of ordinary files. No name, and no symbolic link, leads out of it. */
export class LandingZone {
  constructor(
    private readonly machine: Machine,
    private readonly folder: string,
    /** What must not be changed even if it lies in the folder: the store, and the settings that name the folder. */
    private readonly reserved: readonly string[],
  ) {}

  /** Where a file is, or would be. Each step may differ in case from the disk, if only one entry matches it. */
  locate({ text, path: steps }: Pick<ExternalName, 'text' | 'path'>): string {
    const { disk } = this.machine;
    const root = realPath(disk, this.folder);
    return steps.reduce((folder, step) => {
      const found = realPath(disk, disk.path.join(folder, entryNamed(disk, folder, step, text)));
      if (isWithin(disk, found, root)) return found;
      const advice = 'To use that folder, make it a landing zone of its own.';
      throw new EclError(`~${text} leads out of its landing zone, ${root}, to ${found}. ${advice}`);
    }, root);
  }

  /** As `locate`, for a file that is to be written, moved or deleted. */
  locateForChange(name: ExternalName): string {
    const { disk } = this.machine;
    const file = this.locate(name);
    const folded = file.toLowerCase();
    const reserved = this.reserved.find((each) => isWithin(disk, folded, realPath(disk, each).toLowerCase()));
    if (reserved !== undefined) throw new EclError(`~${name.text} cannot be changed: ${reserved} is reserved.`);
    return file;
  }

  /** Differs whenever the file has been changed. Undefined when there is no such file. */
  version(name: ExternalName): string | undefined {
    return this.machine.disk.status(this.locate(name))?.version;
  }

  open(name: ExternalName): OpenFile {
    const { disk } = this.machine;
    const file = this.locate(name);
    const status = disk.status(file);
    if (!status) {
      const hint = didYouMean(disk.path.basename(file), disk.list(disk.path.dirname(file)));
      throw new MissingFile(`The file ~${name.text} does not exist: looked for ${file}.${hint ? ` ${hint}` : ''}`);
    }
    if (status.kind !== 'file') throw new EclError(`~${name.text} cannot be read: ${file} is not an ordinary file.`);
    return openOrdinary(this.machine, file, name.text);
  }

  /** Writes beside the file and then renames, so that the old content or the new is there, whole. */
  write(name: ExternalName, chunks: Iterable<Uint8Array>, mode: WriteMode): void {
    const { disk } = this.machine;
    const file = this.locateForChange(name);
    const folder = disk.path.dirname(file);
    const requireWritable = (): void => {
      if (mode !== 'create' || !disk.status(file)) return;
      throw new EclError(`The file ~${name.text} already exists, as ${file}. Use OVERWRITE to replace it.`);
    };
    requireWritable();
    const draft = draftBeside(disk, file);
    const version = this.version(name);
    try {
      const permissions = disk.status(file)?.mode;
      disk.writeDurably(
        draft,
        mode === 'extend' && version !== undefined ? this.extended(name, chunks) : chunks,
        permissions,
      );
      requireWritable();
      if (mode === 'extend' && this.version(name) !== version) {
        throw new EclError(`~${name.text} was not extended, because something else changed it meanwhile.`);
      }
      disk.rename(draft, file);
      disk.syncFolder(folder);
    } finally {
      ifPossible(() => disk.removeFile(draft));
    }
  }

  /** The file is closed as soon as it has been copied, since Windows does not replace one that is open. */
  private *extended(name: ExternalName, chunks: Iterable<Uint8Array>): Iterable<Uint8Array> {
    const earlier = this.open(name);
    try {
      yield* earlier.chunks();
    } finally {
      earlier.close();
    }
    yield* chunks;
  }
}

export function openOrdinary(machine: Machine, file: string, name: string): OpenFile {
  const handle = machine.disk.open(file);
  return {
    name,
    size: handle.size,
    entry: undefined,
    paths: [file],
    database: () => machine.database(),
    chunks: () => readBlocks(handle, name),
    close: () => handle.close(),
  };
}

/** A path at which to write what will become `file`. Drafts that a dead process left in its folder are removed. */
export function draftBeside(disk: Disk, file: string): string {
  const folder = disk.path.dirname(file);
  disk.makeFolder(folder);
  sweep(disk, folder);
  return disk.path.join(folder, `.ecl-${disk.writerTag()}.${randomName()}.partial`);
}

function sweep(disk: Disk, folder: string): void {
  for (const name of disk.list(folder)) {
    const [file, tag] = [disk.path.join(folder, name), UNFINISHED.exec(name)?.[1]];
    if (tag && disk.isAbandoned(file, tag)) ifPossible(() => disk.removeFile(file));
  }
}

function entryNamed(disk: Disk, folder: string, step: string, logicalName: string): string {
  if (disk.status(disk.path.join(folder, step))) return step;
  const fold = (name: string): string => name.normalize().toLowerCase();
  const matches = disk.list(folder).filter((name) => fold(name) === fold(step));
  if (matches.length <= 1) return matches[0] ?? step;
  const advice = 'Put ^ before each letter that is in upper case.';
  throw new EclError(`~${logicalName} could be ${matches.sort().join(' or ')} in ${folder}. ${advice}`);
}
