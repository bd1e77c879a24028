import { didYouMean } from '../../language/diagnostics/suggest.js';
import { sha256 } from '../../language/values/digest.js';
import { EclError } from '../../language/values/error.js';
import type { Machine } from '../../machine/machine.js';
import { explained } from '../disk.js';
import { MissingFile, type Catalog, type WriteMode } from './catalog.js';
import { LandingZone } from './landing-zone.js';
import { isList, listedNames, parseName, wildcardMatcher, type FileName, type StoredName } from './names.js';
import type { OpenFile } from './parts.js';
import type { DataFile } from './schema.js';
import { Settings } from './settings.js';
import { Store, type Content } from './store.js';

/** Where a session's files are. */
export interface Site {
  readonly machine: Machine;
  readonly workingFolder: string;
  readonly storeFolder: string;
}

/** All that a logical name can reach: the store, foreign stores and landing zones. It reads the settings once. */
export class FileSystem {
  readonly machine: Machine;
  readonly settings: Settings;
  readonly store: Store;
  private readonly foreignStores = new Map<string, Store>();

  constructor({ machine, workingFolder, storeFolder }: Site) {
    this.machine = machine;
    this.settings = explained('The settings could not be read', () => new Settings(machine.disk, workingFolder));
    this.store = new Store(machine, storeFolder);
  }

  parse(written: string): FileName {
    return parseName(written, this.settings.defaultScope);
  }

  /** The key of a name that must be in this store, since its entry is to be changed. */
  keyOf(written: string): string {
    const name = this.parse(written);
    if (name.kind === 'external') throw new EclError(`~${name.text} is in a landing zone, and not in the store.`);
    if (name.host !== undefined) throw new EclError(`~${name.text} is a foreign file, which can only be read.`);
    return name.key;
  }

  storeAt(host: string | undefined): Store {
    const folder = host === undefined ? undefined : this.settings.foreignStore(host);
    if (folder === undefined) return this.store;
    const store = this.foreignStores.get(folder) ?? new Store(this.machine, folder);
    this.foreignStores.set(folder, store);
    return store;
  }

  landingZone(host: string): LandingZone {
    return new LandingZone(this.machine, this.settings.landingZone(host), [this.store.folder, this.settings.file]);
  }

  /**
   * The data files behind a name, which may be a superfile or a list in braces. The caller closes them.
   * An optional read passes over those that do not exist.
   */
  open(written: string, { isOptional = false } = {}): OpenFile[] {
    const files: OpenFile[] = [];
    try {
      for (const name of this.namesIn(written)) files.push(...this.openOne(name, isOptional));
      return files;
    } catch (error) {
      for (const file of files) file.close();
      throw error;
    }
  }

  /** The catalog's entries for what `open` would give. A landing zone has none. */
  entries(written: string): DataFile[] {
    return this.namesIn(written).flatMap((name) =>
      name.kind === 'stored' ? matching(this.storeAt(name.host).catalog(), name) : [],
    );
  }

  /** Equal, in any process, for as long as reading the name would give the same. */
  version(written: string): string {
    const versions = this.namesIn(written).map((name) => {
      if (name.kind === 'external') {
        return [
          name.text,
          explained(`~${name.text} could not be read`, () => this.landingZone(name.host).version(name)),
        ];
      }
      const catalog = this.storeAt(name.host).catalog();
      const entry = catalog.find(name.key);
      return [name.text, entry?.kind === 'superfile' && entry.subfiles, matching(catalog, name).map(contentOf)];
    });
    return sha256(JSON.stringify(versions)).slice(0, 32);
  }

  write(written: string, content: Content, mode: WriteMode): FileName {
    const name = this.parse(written);
    if (name.kind === 'stored') this.store.write(this.keyOf(written), content, mode);
    else if (content.kind === 'index')
      throw new EclError(`An index cannot be written to a landing zone: ~${name.text}.`);
    else {
      const zone = this.landingZone(name.host);
      explained(`The file ~${name.text} could not be written`, () => zone.write(name, content.chunks, mode));
    }
    return name;
  }

  private namesIn(written: string): FileName[] {
    if (!isList(written)) return [this.parse(written)];
    return listedNames(written).map((name) => parseName(name, this.settings.defaultScope, { allowsWildcards: true }));
  }

  private openOne(name: FileName, isOptional: boolean): OpenFile[] {
    try {
      return explained(`The file ~${name.text} could not be read`, () => {
        if (name.kind === 'external') return [this.landingZone(name.host).open(name)];
        const select = (catalog: Catalog): DataFile[] =>
          hasWildcards(name) || catalog.find(name.key) ? matching(catalog, name) : reportMissing(catalog, name);
        return this.storeAt(name.host).open(select, name.text.slice(0, -name.key.length));
      });
    } catch (error) {
      if (isOptional && error instanceof MissingFile) return [];
      throw error;
    }
  }
}

function hasWildcards({ key }: StoredName): boolean {
  return /[*?]/.test(key);
}

function matching(catalog: Catalog, name: StoredName): DataFile[] {
  if (!hasWildcards(name)) return catalog.find(name.key) ? catalog.dataFiles(name.key) : [];
  const matches = wildcardMatcher(name.key);
  return catalog.list().filter((entry): entry is DataFile => entry.kind !== 'superfile' && matches(entry.name));
}

function contentOf({ name, kind, layout, grouped, parts }: DataFile): unknown {
  return [
    name,
    kind,
    layout,
    grouped,
    parts.map(({ checksums, columnar }) => (columnar ? [checksums, columnar] : checksums)),
  ];
}

function reportMissing(catalog: Catalog, { text }: StoredName): never {
  const names = catalog.list().map(({ name }) => `~${name}`);
  const asLocal = /^[^:]+\.(csv|tsv|txt|xml|json)$/.test(text)
    ? `A local file is written ~file::localhost::${text}.`
    : '';
  throw new MissingFile(`The file ~${text} does not exist. ${didYouMean(`~${text}`, names) ?? asLocal}`.trim());
}
