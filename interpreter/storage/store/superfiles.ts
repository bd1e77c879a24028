/** The changes that Std.File makes to superfiles. Names are keys of the catalog. */
import { EclError } from '../../language/values/error.js';
import type { Catalog } from './catalog.js';

export function createSuperfile(catalog: Catalog, name: string, { mayExist }: { mayExist: boolean }): void {
  const existing = catalog.find(name);
  if (existing?.kind === 'superfile' && mayExist) return;
  if (existing) throw new EclError(`The superfile ~${name} cannot be created, because that name is taken.`);
  catalog.set({ name, kind: 'superfile', modified: new Date().toISOString(), attributes: {}, subfiles: [] });
}

export function deleteSuperfile(catalog: Catalog, name: string, { deletes }: { deletes: boolean }): void {
  if (!catalog.find(name)) return;
  removeSubfiles(catalog, name, catalog.superfile(name).subfiles, { deletes });
  catalog.delete(name);
}

/** `position` counts from 1, and 0 stands for the end. */
export function addSubfiles(catalog: Catalog, name: string, added: readonly string[], position: number): void {
  const { subfiles } = catalog.superfile(name);
  if (position > subfiles.length + 1) {
    throw new EclError(`The superfile ~${name} has ${subfiles.length} files, so it has no position ${position}.`);
  }
  setSubfiles(catalog, name, subfiles.toSpliced(position === 0 ? subfiles.length : position - 1, 0, ...added));
}

export function removeSubfiles(
  catalog: Catalog,
  name: string,
  removed: readonly string[],
  { deletes }: { deletes: boolean },
): void {
  const { subfiles } = catalog.superfile(name);
  const kept = subfiles.filter((subfile) => !removed.includes(subfile));
  setSubfiles(catalog, name, kept);
  if (deletes) for (const subfile of subfiles) if (removed.includes(subfile)) catalog.delete(subfile);
}

export function swapSubfiles(catalog: Catalog, first: string, second: string): void {
  const [ofFirst, ofSecond] = [catalog.superfile(first).subfiles, catalog.superfile(second).subfiles];
  setSubfiles(catalog, first, []);
  setSubfiles(catalog, second, ofFirst);
  setSubfiles(catalog, first, ofSecond);
}

/** Moves each superfile's files to the next, and gives `head` to the first. Returns those that leave the last. */
export function promote(
  catalog: Catalog,
  names: readonly string[],
  head: readonly string[],
  { deletes, createsOnlyOne }: { deletes: boolean; createsOnlyOne: boolean },
): readonly string[] {
  const secondMissing = names.filter((name) => !catalog.find(name))[1];
  const chain = createsOnlyOne && secondMissing !== undefined ? names.slice(0, names.indexOf(secondMissing)) : names;
  let moving = head;
  for (const [position, name] of chain.entries()) {
    createSuperfile(catalog, name, { mayExist: true });
    const { subfiles } = catalog.superfile(name);
    setSubfiles(catalog, name, moving);
    moving = subfiles;
    // A chain that was cut short drops nothing: its last superfile keeps what it had.
    if (position === chain.length - 1 && chain !== names) addSubfiles(catalog, name, subfiles, 0);
  }
  const dropped = chain === names && names.length > 0 ? moving : [];
  if (deletes) for (const name of dropped) if (catalog.owners(name).length === 0) catalog.delete(name);
  return dropped;
}

function setSubfiles(catalog: Catalog, name: string, subfiles: readonly string[]): void {
  const seen = new Set<string>();
  for (const subfile of subfiles) {
    if (seen.has(subfile)) throw new EclError(`~${subfile} is already in the superfile ~${name}.`);
    if (reaches(catalog, subfile, name)) throw new EclError(`The superfile ~${name} cannot hold itself.`);
    seen.add(subfile);
  }
  catalog.set({ ...catalog.superfile(name), subfiles: [...subfiles], modified: new Date().toISOString() });
  const files = catalog.dataFiles(name);
  const indexes = files.filter(({ kind }) => kind === 'index');
  if (indexes.length > 0 && indexes.length < files.length) {
    throw new EclError(`The superfile ~${name} cannot hold both indexes and other files.`);
  }
}

function reaches(catalog: Catalog, from: string, to: string): boolean {
  const entry = catalog.get(from);
  return from === to || (entry.kind === 'superfile' && entry.subfiles.some((each) => reaches(catalog, each, to)));
}
