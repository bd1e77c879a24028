import path from 'node:path';
import type { Folder } from '../check/compiler.js';
import type { ModuleEntity } from '../check/entity.js';
import { libraryModules } from '../std/index.js';
import { libraryFolder } from '../std/library.js';
import { overlay, SourceTree } from './folders.js';

/** All that IMPORT can reach: the constants given with -D, the library, the working folder and the import paths. */
export class Repository {
  readonly root: Folder;
  readonly imported = new Map<Folder, ModuleEntity>();
  private readonly tree: SourceTree;

  constructor(
    private readonly directories: readonly [workingFolder: string, ...importPaths: string[]],
    constants: Readonly<Record<string, string>>,
  ) {
    this.tree = new SourceTree(directories[0]);
    const onDisk = directories.map((directory) => this.tree.folder(directory, () => undefined));
    this.root = overlay([constantsFolder(constants), libraryFolder(libraryModules), ...onDisk]);
  }

  get hasChanged(): boolean {
    return this.tree.hasChanged;
  }

  /** What `$` stands for in a file of this directory. */
  folderAt(directory: string): Folder {
    if (this.directories.includes(directory)) return this.root;
    const above = path.dirname(directory);
    return this.tree.folder(directory, () => (above === directory ? undefined : this.folderAt(above)));
  }
}

function constantsFolder(constants: Readonly<Record<string, string>>): Folder {
  return {
    kind: 'folder',
    parent: undefined,
    list: () => Object.keys(constants),
    open(key) {
      const found = Object.entries(constants).find(([name]) => name.toUpperCase() === key);
      if (!found) return undefined;
      const [name, value] = found;
      const isLiteral = /^(true|false|-?\d+(\.\d+)?|[a-z]?'.*')$/is.test(value);
      const literal = isLiteral ? value : `'${value.replace(/['\\]/g, '\\$&')}'`;
      return { kind: 'file', read: () => ({ name: `-D${name}`, text: `EXPORT ${name} := ${literal};` }) };
    },
  };
}
