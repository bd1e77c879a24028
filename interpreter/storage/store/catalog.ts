import { EclError } from '../../language/values/error.js';
import type { CatalogDocument, DataFile, Entry, Relationship, Superfile } from './schema.js';

export class MissingFile extends EclError {}

/** What to do about a file that already has the name. */
export type WriteMode = 'create' | 'overwrite' | 'extend';

export const EMPTY_DOCUMENT: CatalogDocument = { files: [], relationships: [], discarded: [] };

/** The files of a store at one moment, and the rules for changing them. Changes reach the disk through `Store.change`. */
export class Catalog {
  relationships: readonly Relationship[];
  private readonly entries: Map<string, Entry>;

  constructor(private readonly base: CatalogDocument) {
    this.entries = new Map(base.files.map((entry) => [entry.name, entry]));
    this.relationships = base.relationships;
  }

  /** In order of name. */
  list(): Entry[] {
    return [...this.entries.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  find(name: string): Entry | undefined {
    return this.entries.get(name);
  }

  get(name: string): Entry {
    const entry = this.find(name);
    if (!entry) throw new MissingFile(`The file ~${name} does not exist.`);
    return entry;
  }

  superfile(name: string): Superfile {
    const entry = this.find(name);
    if (entry?.kind === 'superfile') return entry;
    throw new EclError(entry ? `~${name} is not a superfile.` : `The superfile ~${name} does not exist.`);
  }

  /** The file itself, or all the data files below a superfile, in order. */
  dataFiles(name: string): DataFile[] {
    const entry = this.get(name);
    return entry.kind === 'superfile' ? entry.subfiles.flatMap((subfile) => this.dataFiles(subfile)) : [entry];
  }

  /** The superfiles that hold a file directly. */
  owners(name: string): string[] {
    const owners = [...this.entries.values()].filter(
      (each) => each.kind === 'superfile' && each.subfiles.includes(name),
    );
    return owners.map((owner) => owner.name).sort();
  }

  /** Replaces an entry with no questions asked. */
  set(entry: Entry): void {
    this.entries.set(entry.name, entry);
  }

  requireWritable(name: string, mode: WriteMode): void {
    const existing = this.find(name);
    if (!existing) return;
    if (existing.kind === 'superfile') throw new EclError(`~${name} is a superfile, so it cannot be written.`);
    if (mode === 'create') throw new EclError(`The file ~${name} already exists. Use OVERWRITE to replace it.`);
    if (mode === 'overwrite') this.requireUnowned(name, 'overwritten');
    requireUnprotected(existing, 'written');
  }

  write(file: DataFile, mode: WriteMode): void {
    this.requireWritable(file.name, mode);
    const existing = this.find(file.name);
    this.set(mode === 'extend' && existing && existing.kind !== 'superfile' ? extended(existing, file) : file);
  }

  delete(name: string): void {
    this.requireUnowned(name, 'deleted');
    requireUnprotected(this.get(name), 'deleted');
    this.entries.delete(name);
    this.relationships = this.relationships.filter(({ primary, secondary }) => primary !== name && secondary !== name);
  }

  rename(from: string, to: string, overwrites: boolean): void {
    const entry = this.get(from);
    if (from === to) return;
    this.requireUnowned(from, 'renamed');
    requireUnprotected(entry, 'renamed');
    if (this.find(to) && !overwrites) throw new EclError(`~${from} cannot be renamed, because ~${to} already exists.`);
    if (this.find(to)) this.delete(to);
    this.entries.delete(from);
    this.set({ ...entry, name: to });
    const renamed = (name: string): string => (name === from ? to : name);
    this.relationships = this.relationships.map((each) => ({
      ...each,
      primary: renamed(each.primary),
      secondary: renamed(each.secondary),
    }));
  }

  /** An empty value removes the attribute. */
  setAttribute(name: string, attribute: string, value: string): void {
    const entry = this.get(name);
    const { [attribute]: _replaced, ...others } = entry.attributes;
    this.set({ ...entry, attributes: value === '' ? others : { ...others, [attribute]: value } });
  }

  toDocument(): CatalogDocument {
    const files = this.list();
    const kept = new Set(partNames(files));
    const discarded = partNames(this.base.files).filter((part) => !kept.has(part));
    return { ...this.base, files, relationships: [...this.relationships], discarded };
  }

  private requireUnowned(name: string, done: string): void {
    const [owner] = this.owners(name);
    if (owner === undefined) return;
    const advice = 'Take it out first, with Std.File.RemoveSuperFile or ClearSuperFile.';
    throw new EclError(`~${name} cannot be ${done}, because it is in the superfile ~${owner}. ${advice}`);
  }
}

export function partNames(entries: readonly Entry[]): string[] {
  return entries.flatMap((entry) => (entry.kind === 'superfile' ? [] : entry.parts.map(({ file }) => file)));
}

function requireUnprotected({ name, attributes }: Entry, done: string): void {
  if (attributes.protected) throw new EclError(`~${name} cannot be ${done}, because it is protected.`);
  if (attributes.readOnly) throw new EclError(`~${name} cannot be ${done}, because it is read-only.`);
}

function extended(file: DataFile, addition: DataFile): DataFile {
  const shapeOf = ({ kind, grouped = false, layout }: DataFile): string =>
    JSON.stringify([kind, grouped, kind === 'flat' && file.layout ? layout : undefined]);
  if (shapeOf(file) !== shapeOf(addition)) {
    throw new EclError(`~${file.name} cannot be extended with rows of another format or layout.`);
  }
  const { recipe: _outdated, rowCount, ...kept } = file;
  return {
    ...kept,
    ...(rowCount !== undefined && { rowCount: rowCount + (addition.rowCount ?? 0) }),
    modified: addition.modified,
    parts: [...file.parts, ...addition.parts],
  };
}
