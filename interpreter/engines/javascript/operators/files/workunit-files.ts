import { unlessThrown } from '../../../../language/diagnostics/unless-thrown.js';
import { randomName } from '../../../../language/values/digest.js';
import { readableText } from '../../../../language/values/text.js';
import type { Catalog } from '../../../../storage/store/catalog.js';
import { FileSystem } from '../../../../storage/store/file-system.js';
import { LocalFile, pathInName } from '../../../../storage/store/local-file.js';
import { InvalidName } from '../../../../storage/store/names.js';
import type { Workunit } from '../../workunit/workunit.js';

/** The version of each name that a computation has read. */
export type Inputs = ReadonlyMap<string, string>;

/** Stands among the inputs for a listing or an attribute, which any change may affect. */
export const ANY_FILE = '*';

type Edit = (catalog: Catalog) => unknown;

/**
 * One workunit's dealings with files. It knows which files each value was computed from, so that PERSIST can tell when
 * to rebuild, and so that a value which is used twice is computed again if one of its files was written in between.
 */
export class WorkunitFiles {
  private opened: FileSystem | undefined;
  private recording: Map<string, string> | undefined;
  private changeCount = 0;
  /** The changes since StartSuperFileTransaction. They are made together when it is finished. */
  private transaction: Edit[] | undefined;
  /** What those changes make of `base`, kept so that each need not repeat all before it. */
  private preview: { readonly base: Catalog; readonly draft: Catalog } | undefined;

  constructor(private readonly workunit: Workunit) {}

  get system(): FileSystem {
    return (this.opened ??= new FileSystem(this.workunit.environment));
  }

  /** The file system, for reading one name. */
  reading(name: string): FileSystem {
    if (this.recording && !this.recording.has(name)) this.recording.set(name, this.versionOf(name));
    return this.system;
  }

  /** The file system, for a change that is not part of a transaction. */
  changing<T>(change: (system: FileSystem) => T): T {
    try {
      return change(this.system);
    } finally {
      this.changeCount++;
    }
  }

  record<T>(compute: (inputsSoFar: Inputs) => T): { value: T; inputs: Inputs } {
    const [outer, inputs] = [this.recording, new Map<string, string>()];
    this.recording = inputs;
    try {
      return { value: compute(inputs), inputs };
    } finally {
      this.recording = outer;
      this.dependOn(inputs);
    }
  }

  /** Tells whatever is being computed that it uses a value which was made from these inputs. */
  dependOn(inputs: Inputs): void {
    const { recording } = this;
    if (recording) for (const [name, version] of inputs) if (!recording.has(name)) recording.set(name, version);
  }

  areCurrent(inputs: Inputs): boolean {
    return [...inputs].every(([name, version]) => this.versionOf(name) === version);
  }

  /** Computes a value on first use, and again only after this workunit has changed a file that it came from. */
  keep<T>(compute: () => T): () => T {
    let kept: { value: T; inputs: Inputs } | undefined;
    let checkedAt = 0;
    return () => {
      if (!kept || (checkedAt !== this.changeCount && !this.areCurrent(kept.inputs))) kept = this.record(compute);
      else if (kept.inputs.size > 0) this.dependOn(kept.inputs);
      checkedAt = this.changeCount;
      return kept.value;
    };
  }

  get isInTransaction(): boolean {
    return this.transaction !== undefined;
  }

  startTransaction(): void {
    this.transaction ??= [];
  }

  finishTransaction({ rollsBack }: { rollsBack: boolean }): void {
    const edits = this.transaction ?? [];
    this.transaction = this.preview = undefined;
    this.changeCount++;
    if (!rollsBack && edits.length > 0) this.edit((catalog) => edits.map((edit) => edit(catalog)));
  }

  /** Changes the catalog now or, in a transaction, checks that the change is possible and keeps it for later. */
  edit<T>(edit: (catalog: Catalog) => T): T {
    return this.changing(({ store }) => {
      if (!this.transaction) return store.change(edit);
      const [draft, { preview }] = [this.catalog(), this];
      // An edit that fails may have changed the draft in part.
      this.preview = undefined;
      const result = edit(draft);
      this.preview = preview;
      this.transaction.push(edit);
      return result;
    });
  }

  /** This store's catalog, as it will be if the open transaction is finished. */
  catalog(): Catalog {
    const base = this.system.store.catalog();
    if (!this.transaction) return base;
    if (this.preview?.base === base) return this.preview.draft;
    const draft = this.system.store.draft();
    for (const edit of this.transaction) edit(draft);
    this.preview = { base, draft };
    return draft;
  }

  /** Called when the workunit's actions have all run. */
  finish(): void {
    if (!this.transaction) return;
    const advice = 'Call FinishSuperFileTransaction in the same cell.';
    this.workunit.warn(`A superfile transaction was not finished, so its changes were not made. ${advice}`);
  }

  /** For a name that stands for a path. */
  localFile(name: string): LocalFile | undefined {
    const written = pathInName(name);
    return written === undefined
      ? undefined
      : new LocalFile(readableText(written), this.workunit.environment.workingFolder, this.workunit.machine);
  }

  versionOf(name: string): string {
    const local = this.localFile(name);
    if (local) return local.version() ?? '';
    if (name === ANY_FILE || this.transaction?.length) return randomName();
    // It is for whatever opens the file to say that a name is not valid, and with OPT that is no error.
    return unlessThrown(() => this.system.version(name), InvalidName) ?? '';
  }
}

export function filesOf(workunit: Workunit): WorkunitFiles {
  return workunit.state(WorkunitFiles);
}

export function keepWhileCurrent<T>(workunit: Workunit, compute: () => T): () => T {
  return filesOf(workunit).keep(compute);
}
