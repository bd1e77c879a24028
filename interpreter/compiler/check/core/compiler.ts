import type { Diagnostic } from '../../../language/diagnostics/diagnostic.js';
import type { Source } from '../../../language/diagnostics/source.js';
import type { RecordType } from '../../../language/types/type.js';
import type { Machine } from '../../../machine/machine.js';
import type { Builtin, Service } from './builtin.js';
import type { Entity, ModuleEntity } from './entity.js';
import type { LateRefusals } from './late-refusals.js';
import type { Lineage } from './lineage.js';
import type { OpenRows } from './open-rows.js';
import type { Checker } from './recursion.js';
import type { Scope } from './scope.js';

/**
 * What the checker is given from outside. It lasts as long as the session, since definitions are checked lazily.
 * #OPTION is not here, so that no definition holds a setting that has since changed: routines ask the workunit.
 */
export interface Compiler {
  readonly checker: Checker;
  readonly builtins: ReadonlyMap<string, Builtin>;
  readonly services: ReadonlyMap<string, Service>;
  /** For what is worked out while compiling: FOLD, and the library's facts about the system. */
  readonly machine: Machine;
  /** Where foreign code looks for its libraries and modules. */
  readonly workingFolder: string;
  /** The top of the tree that IMPORT searches. */
  readonly root: Folder;
  /** The module for each folder that has been imported. */
  readonly imported: Map<Folder, ModuleEntity>;
  readonly openRows: OpenRows;
  readonly lineage: Lineage;
  readonly lateRefusals: LateRefusals;
  /** The next number for #UNIQUENAME. None is given twice in a session. */
  uniqueNumber(): number;
  /** The layout that the store has for a logical file, for LOOKUP. */
  fileLayout(name: string): RecordType | undefined;
  warn(diagnostic: Diagnostic): void;
}

/** A folder of ECL. The checker reads files only through this. */
export interface Folder {
  readonly kind: 'folder';
  readonly parent: Folder | undefined;
  /** The names of its sub-folders, and of its files without their extension. */
  list(): Iterable<string>;
  /** `key` is a name in upper case. A sub-folder is the same object each time. */
  open(key: string): Folder | SourceFile | Provided | undefined;
}

export interface SourceFile {
  readonly kind: 'file';
  read(): Source;
}

/** An entry that is not ECL text, such as a module of the standard library. */
export interface Provided {
  readonly kind: 'provided';
  /** Importing a plugin also imports its members, so `IMPORT lib_stringlib` gives `StringLib`. */
  readonly isPlugin?: boolean;
  make(scope: Scope): Entity;
}
