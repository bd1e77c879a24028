import type { Parts } from '../../../../ir/operator.js';
import type { PersistOptions } from '../../../../ir/operators/files.js';
import * as op from '../../../../ir/operators/index.js';
import type { Groups, Rows } from '../../../../ir/operators/meanings.js';
import type { DatasetType } from '../../../../language/types/type.js';
import { EclError } from '../../../../language/values/error.js';
import { sameLayout, toStoredRecord, withVirtualFields } from '../../../../storage/store/layout.js';
import type { Workunit } from '../../workunit/workunit.js';
import { toArray } from '../streams.js';
import { readDataset } from './read.js';
import { filesOf } from './workunit-files.js';
import { currentFile, writeDataset } from './write.js';

export function fingerprintOf(): never {
  throw new Error('a fingerprint was not taken');
}

export function persist({ source, type, options }: Parts<typeof op.persist>, workunit: Workunit): readonly unknown[] {
  const name = refresh(workunit, source, type, options);
  const stored = { ...type, record: withVirtualFields(type.record, 'stored') };
  return toArray<unknown>(readDataset(workunit, name, stored, { format: 'flat' }));
}

export function persistedFile({ source, type, options }: Parts<typeof op.persistedFile>, workunit: Workunit): string {
  return refresh(workunit, source, type, options);
}

/** Writes the file unless it is up to date, and returns its name. */
function refresh(workunit: Workunit, source: () => Rows | Groups, type: DatasetType, options: PersistOptions): string {
  const { system } = filesOf(workunit);
  const { code, expireDays } = options;
  const copies = copiesToKeep(workunit, options);
  const base = system.keyOf(options.name);
  const name = copies === 0 ? `~${base}` : `~${base}__p${parseInt(code.slice(0, 8), 16)}`;
  const [existing] = system.entries(name);
  if (existing && !existing.attributes.persistent) {
    throw new EclError(`PERSIST would overwrite ${name}, which is an ordinary file. Use another name, or delete it.`);
  }
  if (existing?.layout && !options.refreshes) {
    const isAlike = sameLayout(existing.layout, toStoredRecord(withVirtualFields(type.record, 'stored')));
    if (!isAlike) throw new EclError(`The layout of ${name} has changed, and REFRESH(FALSE) forbids rebuilding it.`);
  } else if (!currentFile(workunit, name, code)) {
    const writing = { format: 'flat', mode: 'overwrite', code, expireDays, isPersist: true } as const;
    writeDataset(workunit, name, source, type, writing);
    if (copies > 0) dropOldCopies(workunit, base, copies);
  }
  return name;
}

function copiesToKeep(workunit: Workunit, { copies, isMultiple }: PersistOptions): number {
  if (copies !== undefined) return Number(copies);
  if (!isMultiple && !workunit.isOn('multiplepersistinstances', true)) return 0;
  return Number(workunit.settings.options.get('defaultnumpersistinstances') ?? -1);
}

function dropOldCopies(workunit: Workunit, base: string, copies: number): void {
  const isCopy = (name: string): boolean => name.startsWith(base) && /^__p\d+$/.test(name.slice(base.length));
  filesOf(workunit).changing(({ store }) =>
    store.change((catalog) => {
      const all = catalog.list().filter(({ name, attributes }) => isCopy(name) && attributes.persistent);
      const newestFirst = all.sort((a, b) => b.modified.localeCompare(a.modified));
      for (const { name } of newestFirst.slice(copies)) catalog.delete(name);
    }),
  );
}
