import fs from 'node:fs';
import path from 'node:path';
import { didYouMean } from '../../language/diagnostics/suggest.js';
import { EclError } from '../../language/values/error.js';
import * as disk from '../disk.js';
import { MissingFile, type WriteMode } from './catalog.js';
import type { ExternalName } from './names.js';
import type { OpenFile } from './parts.js';

const UNFINISHED = /^\.ecl-(\w+-\d+)\.\w+\.partial$/;

/** A folder of ordinary files. No name, and no symbolic link, leads out of it. */
export class LandingZone {
  constructor(
    private readonly folder: string,
    /** What must not be changed even if it lies in the folder: the store, and the settings that name the folder. */
    private readonly reserved: readonly string[],
  ) {}

  /** Where a file is, or would be. Each step may differ in case from the disk, if only one entry matches it. */
  locate({ text, path: steps }: Pick<ExternalName, 'text' | 'path'>): string {
    const root = realPath(this.folder);
    return steps.reduce((folder, step) => {
      const found = realPath(path.join(folder, entryNamed(folder, step, text)));
      if (isWithin(found, root)) return found;
      const advice = 'To use that folder, make it a landing zone of its own.';
      throw new EclError(`~${text} leads out of its landing zone, ${root}, to ${found}. ${advice}`);
    }, root);
  }

  /** As `locate`, for a file that is to be written, moved or deleted. */
  locateForChange(name: ExternalName): string {
    const file = this.locate(name);
    const folded = file.toLowerCase();
    const reserved = this.reserved.find((each) => isWithin(folded, realPath(each).toLowerCase()));
    if (reserved !== undefined) throw new EclError(`~${name.text} cannot be changed: ${reserved} is reserved.`);
    return file;
  }

  /** Differs whenever the file has been changed. Undefined when there is no such file. */
  version(name: ExternalName): string | undefined {
    return versionOf(this.locate(name));
  }

  open(name: ExternalName): OpenFile {
    const file = this.locate(name);
    const status = disk.unlessMissing(() => fs.statSync(file));
    if (!status) {
      const hint = didYouMean(path.basename(file), disk.listFolder(path.dirname(file)));
      throw new MissingFile(`The file ~${name.text} does not exist: looked for ${file}.${hint ? ` ${hint}` : ''}`);
    }
    if (!status.isFile()) throw new EclError(`~${name.text} cannot be read: ${file} is not an ordinary file.`);
    return openOrdinary(file, name.text);
  }

  /** Writes beside the file and then renames, so that the old content or the new is there, whole. */
  write(name: ExternalName, chunks: Iterable<Uint8Array>, mode: WriteMode): void {
    const file = this.locateForChange(name);
    const folder = path.dirname(file);
    const requireWritable = (): void => {
      if (mode !== 'create' || !fs.existsSync(file)) return;
      throw new EclError(`The file ~${name.text} already exists, as ${file}. Use OVERWRITE to replace it.`);
    };
    requireWritable();
    const draft = draftBeside(file);
    const version = this.version(name);
    const earlier = mode === 'extend' && version !== undefined ? this.open(name) : undefined;
    try {
      const permissions = disk.unlessMissing(() => fs.statSync(file).mode);
      disk.writeDurably(draft, earlier ? joined(earlier.chunks(), chunks) : chunks, permissions);
      requireWritable();
      if (mode === 'extend' && this.version(name) !== version) {
        throw new EclError(`~${name.text} was not extended, because something else changed it meanwhile.`);
      }
      fs.renameSync(draft, file);
      disk.syncFolder(folder);
    } finally {
      earlier?.close();
      disk.ifPossible(() => fs.rmSync(draft));
    }
  }
}

export function versionOf(file: string): string | undefined {
  const status = disk.unlessMissing(() => fs.statSync(file, { bigint: true }));
  return status && `${status.size} ${status.mtimeNs} ${status.ino}`;
}

export function openOrdinary(file: string, name: string): OpenFile {
  const descriptor = fs.openSync(file, 'r');
  const { size } = fs.fstatSync(descriptor);
  return {
    name,
    size,
    entry: undefined,
    paths: [file],
    chunks: () => disk.readBlocks(descriptor, size, name),
    close: () => fs.closeSync(descriptor),
  };
}

/** A path at which to write what will become `file`. Drafts that a dead process left in its folder are removed. */
export function draftBeside(file: string): string {
  const folder = path.dirname(file);
  fs.mkdirSync(folder, { recursive: true });
  sweep(folder);
  return path.join(folder, `.ecl-${disk.writerTag()}.${disk.randomName()}.partial`);
}

function* joined<T>(first: Iterable<T>, second: Iterable<T>): Iterable<T> {
  yield* first;
  yield* second;
}

function sweep(folder: string): void {
  for (const name of disk.listFolder(folder)) {
    const [file, tag] = [path.join(folder, name), UNFINISHED.exec(name)?.[1]];
    if (tag && disk.isAbandoned(file, tag)) disk.ifPossible(() => fs.rmSync(file));
  }
}

function entryNamed(folder: string, step: string, logicalName: string): string {
  if (fs.existsSync(path.join(folder, step))) return step;
  const fold = (name: string): string => name.normalize().toLowerCase();
  const matches = disk.listFolder(folder).filter((name) => fold(name) === fold(step));
  if (matches.length <= 1) return matches[0] ?? step;
  const advice = 'Put ^ before each letter that is in upper case.';
  throw new EclError(`~${logicalName} could be ${matches.sort().join(' or ')} in ${folder}. ${advice}`);
}

/** With links resolved as far as the path exists. */
export function realPath(file: string): string {
  return (
    disk.unlessMissing(() => fs.realpathSync(file)) ?? path.join(realPath(path.dirname(file)), path.basename(file))
  );
}

export function isWithin(file: string, folder: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}
