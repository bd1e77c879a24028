import type { Folder } from '../compiler/check/core/compiler.js';
import type { ModuleEntity } from '../compiler/check/core/entity.js';
import { libraryModules } from '../library/std/index.js';
import { libraryFolder } from '../library/std/library.js';
import type { Disk } from '../storage/disk.js';
import { overlay, SourceTree } from './folders.js';
import { memoryFolder, type MemoryFile } from './memory-folder.js';

/** All that IMPORT can reach: the session's own files, the library, the working folder and the import paths. */
export class Repository {
  readonly root: Folder;
  /** The same without the library, which a cluster has for itself. */
  readonly own: Folder;
  readonly imported = new Map<Folder, ModuleEntity>();
  private readonly tree: SourceTree;
  private readonly importFolders: readonly Folder[];
  private readonly namesAtFirst: string;

  constructor(
    private readonly disk: Disk,
    private readonly directories: readonly [workingFolder: string, ...importPaths: string[]],
    inMemory: readonly MemoryFile[],
  ) {
    this.tree = new SourceTree(disk, directories[0]);
    const onDisk = directories.map((directory) => this.tree.folder(directory, () => undefined));
    this.importFolders = onDisk.slice(1);
    this.namesAtFirst = this.namesOnPaths();
    const library = libraryFolder(libraryModules);
    this.root = overlay([memoryFolder(inMemory), library, ...onDisk]);
    const own = overlay([memoryFolder(inMemory), ...onDisk]);
    this.own = { ...own, open: (key) => (library.open(key) ? undefined : own.open(key)) };
  }

  get hasChanged(): boolean {
    return this.tree.hasChanged || this.namesOnPaths() !== this.namesAtFirst;
  }

  /** What `$` stands for in a file of this directory. */
  folderAt(directory: string): Folder {
    if (this.directories.includes(directory)) return this.root;
    const above = this.disk.path.dirname(directory);
    return this.tree.folder(directory, () => (above === directory ? undefined : this.folderAt(above)));
  }

  /** A new name on an import path, such as a bundle's, can hide or add to a folder that has been imported. */
  private namesOnPaths(): string {
    return JSON.stringify(this.importFolders.map((folder) => [...folder.list()]));
  }
}
