import type { Node, Typed } from '../../../ir/node.js';
import type { Span } from '../../../language/diagnostics/source.js';
import type { RecordType } from '../../../language/types/type.js';
import type { Definition, Header } from '../../syntax/tree.js';
import type { Compiler, Folder } from './compiler.js';
import type { Entity } from './entity.js';

/** A name and what it stands for, which is worked out when it is first asked for. */
export interface Binding {
  readonly name: string;
  readonly span?: Span | undefined;
  readonly visibility: Header['visibility'];
  readonly definition?: Definition | undefined;
  /** For a member of the library that is not written in ECL. */
  readonly documentation?: { readonly help: string; readonly example: string } | undefined;
  /** For a file whose definition is SHARED, its folder. It is known once the value has been asked for. */
  readonly sharedWithin?: Folder | undefined;
  /** For a virtual member, what it is where no module overrides it. */
  readonly declaration?: () => Binding | undefined;
  /** Whether its value is being worked out at this moment. */
  readonly isBusy?: boolean;
  /** Set for a library member that is not implemented. It reports that at the place of use. */
  readonly refuse?: (span: Span) => never;
  value(): Entity;
}

/** One level of scope. Keys are names in upper case. */
export interface Names {
  /** Whether they are the definitions of a block or a file, and not parameters or inherited members. */
  readonly isBlock?: boolean;
  find(key: string): Binding | undefined;
  list(): Iterable<string>;
  /** Hears that code means this level's definition of a name. Many names are looked for and prove to mean something else. */
  noteUse?(key: string): void;
  /** A local definition of this name whose scope has ended, and the definition that ended it. */
  lapsed?(key: string): { readonly local: Binding; readonly endedBy: Binding } | undefined;
}

/** A dataset whose fields can be named, and its current row. */
export interface ActiveRow {
  readonly dataset: Node;
  readonly row: Typed<RecordType>;
}

/** What the operators around an expression provide to it. */
export interface RowContext {
  /** By the way ECL writes them: `LEFT`, `COUNTER`, `ROWS(RIGHT)`, `SELF`. */
  readonly bound: ReadonlyMap<string, Entity>;
  /** The innermost comes last. */
  readonly active: readonly ActiveRow[];
}

export const NO_ROWS: RowContext = { bound: new Map(), active: [] };

interface Properties {
  readonly compiler: Compiler;
  /** The folder that `$` stands for. */
  readonly folder: Folder;
  /** The innermost comes first. */
  readonly levels: readonly Names[];
  readonly rows: () => RowContext;
  /** How many binders enclose the expression once functions are inlined: the level for a new variable. */
  readonly depth: number;
  /** Whether definitions are checked even if nothing uses them. The user's own text is; imports and calls are not. */
  readonly isEager: boolean;
  /** Whether this is within a call, where what looks like a constant may be an argument. */
  readonly isInCall?: boolean;
}

/** All that an expression's meaning depends on. It is immutable. */
export class Scope {
  /** What has been checked in this scope, so that looking at an argument twice costs nothing. */
  readonly checked = new Map<object, Entity>();

  private constructor(private readonly properties: Properties) {}

  static root(compiler: Compiler, folder: Folder, isEager: boolean): Scope {
    return new Scope({ compiler, folder, levels: [], rows: () => NO_ROWS, depth: 0, isEager });
  }

  get compiler(): Compiler {
    return this.properties.compiler;
  }

  get folder(): Folder {
    return this.properties.folder;
  }

  get levels(): readonly Names[] {
    return this.properties.levels;
  }

  get rows(): RowContext {
    return this.properties.rows();
  }

  get depth(): number {
    return this.properties.depth;
  }

  get isEager(): boolean {
    return this.properties.isEager;
  }

  get isInCall(): boolean {
    return this.properties.isInCall ?? false;
  }

  with(changes: Partial<Properties>): Scope {
    return new Scope({ ...this.properties, ...changes });
  }

  /** A scope inside this one. */
  enter(names: Names): Scope {
    return this.with({ levels: [names, ...this.levels] });
  }

  /** A scope in which operators' keywords, such as SELF, have these meanings. */
  binding(entries: Iterable<readonly [string, Entity]>): Scope {
    const rows = { ...this.rows, bound: new Map([...this.rows.bound, ...entries]) };
    return this.with({ rows: () => rows });
  }

  find(key: string): Binding | undefined {
    for (const names of this.levels) {
      const binding = names.find(key);
      if (binding) return binding;
    }
    return undefined;
  }

  /** As `find`, where the definition is what the code means. */
  use(key: string): Binding | undefined {
    for (const names of this.levels) {
      const binding = names.find(key);
      if (!binding) continue;
      names.noteUse?.(key);
      return binding;
    }
    return undefined;
  }
}
