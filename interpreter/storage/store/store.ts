import { randomName } from '../../language/values/digest.js';
import { EclError } from '../../language/values/error.js';
import type { Machine } from '../../machine/machine.js';
import { type Disk, explained, readWhole, unlessMissing } from '../disk.js';
import { Catalog, EMPTY_DOCUMENT, partNames, type WriteMode } from './catalog.js';
import { Journal } from './journal.js';
import { DamagedFile, hasColumnarParts, Parts, type ColumnarWriter, type OpenFile } from './parts.js';
import type { CatalogDocument, DataFile, Part } from './schema.js';
import { parseCatalog } from './soundness.js';

const FORMAT = 'ecl-kernel store';
/** A store keeps the first version until it is given a columnar part, so that earlier releases can go on using it. */
const [FIRST_VERSION, COLUMNAR_VERSION] = [1, 2];
const VERSION = COLUMNAR_VERSION;

/** What a writer knows of its file. */
export type Description = Omit<DataFile, 'name' | 'modified' | 'parts'>;

export interface Content {
  readonly kind: DataFile['kind'];
  readonly chunks: Iterable<Uint8Array>;
  /** Another way to write the same rows, which a store tries first. */
  readonly columnar?: ColumnarWriter | undefined;
  /** Called once the rows have been written. */
  readonly describe: () => Omit<Description, 'kind'>;
}

/** A folder of logical files, laid out as docs/store.md says. Nothing is created until something is written. */
export class Store {
  readonly parts: Parts;
  private readonly journal: Journal<CatalogDocument>;
  private readonly disk: Disk;
  private readonly marker: string;
  private cached: { readonly document: CatalogDocument; readonly catalog: Catalog } | undefined;

  constructor(
    machine: Machine,
    readonly folder: string,
  ) {
    const { path } = (this.disk = machine.disk);
    this.parts = new Parts(machine, folder);
    this.marker = path.join(folder, 'store.json');
    this.journal = new Journal(this.disk, path.join(folder, 'catalog'), parseCatalog);
  }

  /** The files as they are now, to be read. It is the same object until they change. */
  catalog(): Catalog {
    const document = this.document();
    if (this.cached?.document !== document) this.cached = { document, catalog: new Catalog(document) };
    return this.cached.catalog;
  }

  /** A copy of the catalog, whose changes go nowhere. */
  draft(): Catalog {
    return new Catalog(this.document());
  }

  /** Makes all the changes of `edit`, or none. It is run again if another process changes the store meanwhile. */
  change<T>(edit: (catalog: Catalog) => T): T {
    return explained(`The store ${this.folder} could not be changed`, () => this.commit(edit));
  }

  write(name: string, { kind, chunks, columnar, describe }: Content, mode: WriteMode): void {
    explained(`The file ~${name} could not be written`, () => {
      this.catalog().requireWritable(name, mode);
      this.create();
      this.parts.sweep(() => partNames(this.document().files));
      const commit = (part: Part): void => {
        const file = { name, kind, modified: new Date().toISOString(), ...describe(), parts: [{ ...part }] };
        this.commit((catalog) => catalog.write(file, mode));
      };
      if (!columnar || !this.parts.addColumnar(name, columnar, commit)) this.parts.add(name, kind, chunks, commit);
    });
  }

  /** Opens the files that `select` picks, all as they were at one moment. `prefix` goes before their names. */
  open(select: (catalog: Catalog) => readonly DataFile[], prefix = ''): OpenFile[] {
    for (;;) {
      const catalog = this.catalog();
      const files: OpenFile[] = [];
      try {
        for (const entry of select(catalog)) files.push(this.parts.open(entry, prefix + entry.name));
        return files;
      } catch (error) {
        for (const file of files) file.close();
        // A part is also missing when another process has just replaced its file.
        if (!(error instanceof DamagedFile) || this.catalog() === catalog) throw error;
      }
    }
  }

  private document(): CatalogDocument {
    return explained(`The store ${this.folder} could not be read`, () =>
      this.version() === undefined ? EMPTY_DOCUMENT : this.journal.latest().content,
    );
  }

  private commit<T>(edit: (catalog: Catalog) => T): T {
    this.create();
    for (;;) {
      const { number, content } = this.journal.latest();
      // The writer of that version may have died before it had removed these.
      this.parts.remove(content.discarded);
      const catalog = new Catalog(content);
      const result = edit(catalog);
      const document = catalog.toDocument();
      // Every change checks, since a slow creator of the store may have put the first version back.
      if (document.files.some(hasColumnarParts) && this.version() === FIRST_VERSION) this.mark(COLUMNAR_VERSION);
      if (!this.journal.append(number + 1, document)) continue;
      this.parts.remove(document.discarded);
      return result;
    }
  }

  /** The marker comes last, so a store that has one has a catalog too. */
  private create(): void {
    if (this.version() !== undefined) return;
    this.journal.append(0, EMPTY_DOCUMENT);
    this.mark(FIRST_VERSION);
  }

  private mark(version: number): void {
    const draft = `${this.marker}.${randomName()}`;
    this.disk.writeDurably(draft, [Buffer.from(`${JSON.stringify({ format: FORMAT, version })}\n`)]);
    this.disk.rename(draft, this.marker);
    this.disk.syncFolder(this.folder);
  }

  /** Undefined until the store exists. */
  private version(): number | undefined {
    const readMarker = (): string | undefined => unlessMissing(() => readWhole(this.disk, this.marker).toString());
    let text = readMarker();
    if (text === undefined && this.journal.latestNumber() <= 0) return undefined;
    text ??= readMarker();
    const version = Number(/"version"\s*:\s*(\d+)/.exec(text ?? '')?.[1]);
    if (version > VERSION) {
      const advice = 'Upgrade ecl-kernel, or use another store.';
      throw new EclError(
        `The store ${this.folder} has format ${version}, and this release reads up to ${VERSION}. ${advice}`,
      );
    }
    if (version >= FIRST_VERSION && text?.includes(FORMAT)) return version;
    throw new EclError(
      `The store is damaged: ${this.marker} is ${text === undefined ? 'missing' : 'not as it was written'}.`,
    );
  }
}
