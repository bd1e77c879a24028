import type { Folder, SourceFile } from '../compiler/check/core/compiler.js';
import { type Disk, errorCode, readWhole } from '../storage/disk.js';
import { decodeSource } from '../storage/formats/source-file.js';

/** A file system's clock may tick this seldom, so two changes that are closer together can leave the same times. */
const COARSEST_TICK_MILLISECONDS = 3000;

/**
 * The folders on disk that a session has imported from, and whether anything that it read has changed since.
 * A tree that has changed is replaced, so it lists each folder once.
 */
export class SourceTree {
  private readonly folders = new Map<string, Folder>();
  /** For each folder that was listed and file that was read, whether it is still as it was. */
  private readonly checks = new Map<string, () => boolean>();

  constructor(
    private readonly disk: Disk,
    private readonly workingFolder: string,
  ) {}

  get hasChanged(): boolean {
    return [...this.checks.values()].some((isUnchanged) => !isUnchanged());
  }

  /** `parent` gives the folder that `^` leads to. */
  folder(directory: string, parent: () => Folder | undefined): Folder {
    const known = this.folders.get(directory);
    if (known) return known;
    let listed: Map<string, Entry> | undefined;
    const entries = (): Map<string, Entry> => (listed ??= this.list(directory));
    const folder: Folder = {
      kind: 'folder',
      get parent() {
        return parent();
      },
      list: () => [...entries().values()].map(({ name }) => name),
      open: (key) => {
        const entry = entries().get(key);
        if (!entry) return undefined;
        return entry.isFolder ? this.folder(entry.path, () => folder) : this.file(entry.path);
      },
    };
    this.folders.set(directory, folder);
    return folder;
  }

  /** By name in upper case, since IMPORT ignores case. */
  private list(directory: string): Map<string, Entry> {
    const entries = entriesOf(this.disk, directory);
    const text = JSON.stringify(entries);
    this.checks.set(directory, () => JSON.stringify(entriesOf(this.disk, directory)) === text);
    return new Map(entries.map((entry) => [entry.name.toUpperCase(), entry]));
  }

  private file(file: string): SourceFile {
    const { disk } = this;
    return {
      kind: 'file',
      read: () => {
        // The stamp is always taken first, so that a change during the read shows in the next one.
        let stamp = settledStamp(disk, file);
        const bytes = readWhole(disk, file);
        const isUnchanged = (): boolean => {
          const current = settledStamp(disk, file);
          if (current !== undefined && current === stamp) return true;
          if (!ifReadable(() => disk.read(file))?.equals(bytes)) return false;
          stamp = current;
          return true;
        };
        if (!this.checks.has(file)) this.checks.set(file, isUnchanged);
        const relative = disk.path.relative(this.workingFolder, file);
        return { name: relative.startsWith('..') ? file : relative, text: decodeSource(bytes) };
      },
    };
  }
}

interface Entry {
  readonly name: string;
  readonly path: string;
  readonly isFolder: boolean;
}

function entriesOf(disk: Disk, directory: string): Entry[] {
  return (ifReadable(() => disk.entries(directory)) ?? []).flatMap(({ name: whole, isFolder }) => {
    const [, name, extension] = /^([a-z_][\w$]*)(\.ecl(?:mod|lib)?)?$/i.exec(whole) ?? [];
    if (name === undefined || isFolder !== (extension === undefined)) return [];
    return [{ name, path: disk.path.join(directory, whole), isFolder }];
  });
}

/** What any later change to a file will alter. There is none for a file that was changed a moment ago. */
function settledStamp(disk: Disk, file: string): string | undefined {
  const status = ifReadable(() => disk.status(file));
  const isSettled = status && Date.now() - Math.max(status.modified, status.touched) > COARSEST_TICK_MILLISECONDS;
  return isSettled ? `${status.version} ${status.touched}` : undefined;
}

function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return undefined;
  }
}

/** One folder with the entries of several. Folders of one name are merged in turn, and otherwise the first has it. */
export function overlay(folders: readonly Folder[], parent?: Folder): Folder {
  const merged = new Map<string, Folder>();
  const folder: Folder = {
    kind: 'folder',
    parent,
    list: () => new Set(folders.flatMap((each) => [...each.list()])),
    open(key) {
      const known = merged.get(key);
      if (known) return known;
      const entries = folders.flatMap((each) => each.open(key) ?? []);
      if (entries[0]?.kind !== 'folder') return entries[0];
      const subfolder = overlay(
        entries.filter((entry) => entry.kind === 'folder'),
        folder,
      );
      merged.set(key, subfolder);
      return subfolder;
    },
  };
  return folder;
}
