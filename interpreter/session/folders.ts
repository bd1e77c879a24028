import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Folder, SourceFile } from '../compiler/check/core/compiler.js';
import { decodeSource } from '../storage/formats/source-file.js';

/** The folders on disk that a session has imported from, and whether anything that it read has changed since. */
export class SourceTree {
  private readonly folders = new Map<string, Folder>();
  private readonly stamps = new Map<string, () => boolean>();

  constructor(private readonly workingFolder: string) {}

  get hasChanged(): boolean {
    return [...this.stamps.values()].some((isUnchanged) => !isUnchanged());
  }

  /** `parent` gives the folder that `^` leads to. */
  folder(directory: string, parent: () => Folder | undefined): Folder {
    const known = this.folders.get(directory);
    if (known) return known;
    const entries = (): Map<string, Entry> => entriesOf(directory);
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

  private file(file: string): SourceFile {
    return {
      kind: 'file',
      read: () => {
        const bytes = readFileSync(file);
        this.stamps.set(file, () => contentsOf(file)?.equals(bytes) ?? false);
        const relative = path.relative(this.workingFolder, file);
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

/** By name in upper case, since IMPORT ignores case. */
function entriesOf(directory: string): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const item of unlessMissing(() => readdirSync(directory, { withFileTypes: true })) ?? []) {
    const [, name, extension] = /^([a-z_][\w$]*)(\.ecl(?:mod|lib)?)?$/i.exec(item.name) ?? [];
    const full = path.join(directory, item.name);
    const isFolder = item.isSymbolicLink() ? unlessMissing(() => statSync(full).isDirectory()) : item.isDirectory();
    if (name !== undefined && isFolder === (extension === undefined))
      entries.set(name.toUpperCase(), { name, path: full, isFolder });
  }
  return entries;
}

function contentsOf(file: string): Buffer | undefined {
  return unlessMissing(() => readFileSync(file));
}

function unlessMissing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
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
