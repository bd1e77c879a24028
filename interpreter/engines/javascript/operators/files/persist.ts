import { EclError } from '../../../../language/values/error.js';
import { sameLayout, toStoredRecord, withVirtualFields } from '../../../../storage/store/layout.js';
import type { DatasetType } from '../../../../language/types/type.js';
import type { Integer } from '../../../../language/values/value.js';
import { routine, workunitRoutine } from '../../../../ir/routine.js';
import { toArray, type Groups, type Rows } from '../streams.js';
import type { Workunit } from '../../workunit/workunit.js';
import { readDataset } from './read.js';
import { filesOf } from './workunit-files.js';
import { currentFile, writeDataset } from './write.js';

export interface PersistOptions {
  readonly name: string;
  readonly code: string;
  /** False for REFRESH(FALSE), which keeps whatever file there is. */
  readonly refreshes: boolean;
  /** How many versions of the code keep a file each: 0 for SINGLE, and -1 for no limit. #OPTION gives the default. */
  readonly copies?: Integer | undefined;
  readonly isMultiple: boolean;
  readonly expireDays?: Integer | undefined;
}

/** Stands for a fingerprint of some code, which is taken when the program is assembled and STORED values are known. */
export const fingerprintOf = workunitRoutine('fingerprintOf', (_workunit, _code: () => unknown) => {
  throw new Error('a fingerprint was not taken');
});

export const persist = workunitRoutine(
  'persist',
  (workunit, source: () => Rows | Groups, type: DatasetType, options: PersistOptions) => {
    const name = refresh(workunit, source, type, options);
    const stored = { ...type, record: withVirtualFields(type.record, 'stored') };
    return toArray<unknown>(readDataset(workunit, name, stored, { format: 'flat' }));
  },
  { volatile: false },
);

export const persistedFile = workunitRoutine('persistedFile', refresh, { volatile: false });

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

export const onlyRow = routine('onlyRow', ([row]: Rows) => row);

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
