import type { NativeFunction } from '../../../compiler/check/scopes/native.js';
import { ANY_FILE, type WorkunitFiles } from '../../../engines/javascript/operators/files/workunit-files.js';
import { EclError } from '../../../language/values/error.js';
import type { Integer, Row } from '../../../language/values/value.js';
import type { Catalog } from '../../../storage/store/catalog.js';
import { nameOfPath } from '../../../storage/store/names.js';
import { DamagedFile, isStored, usingFiles } from '../../../storage/store/parts.js';
import type { Entry } from '../../../storage/store/schema.js';
import { summarise } from '../../../storage/store/summary.js';
import { attributeOf } from './attributes.js';
import { fileMember, listedTime, locate, namesLike } from './members.js';

const DEFAULT_LIST_LIMIT = 100_000;

export const logicalFileMembers: readonly NativeFunction[] = [
  fileMember(
    'BOOLEAN FileExists(VARSTRING lfn, BOOLEAN physical = FALSE)',
    'Whether a file or a superfile has this name.',
    "Std.File.FileExists('~example::a');",
    (files, written: string) => {
      const system = files.reading(written);
      const name = system.parse(written);
      if (name.kind === 'external') return system.landingZone(name.host).version(name) !== undefined;
      return system.storeAt(name.host).catalog().find(name.key) !== undefined;
    },
  ),
  fileMember(
    'DeleteLogicalFile(VARSTRING lfn, BOOLEAN allowMissing = FALSE)',
    'Deletes a file.',
    "Std.File.DeleteLogicalFile('~example::a');",
    (files, name: string, allowsMissing: boolean) => {
      const key = files.system.keyOf(name);
      files.edit((catalog) => {
        if (catalog.find(key) ?? !allowsMissing) catalog.delete(key);
      });
    },
  ),
  fileMember(
    'RenameLogicalFile(VARSTRING oldname, VARSTRING newname, BOOLEAN allowOverwrite = FALSE)',
    'Gives a file another name. A new name that ends in :: is a scope to move it to.',
    "Std.File.RenameLogicalFile('~example::a', '~example::b', TRUE);",
    (files, oldName: string, newName: string, overwrites: boolean) => {
      const from = files.system.keyOf(oldName);
      const to = files.system.keyOf(newName.endsWith('::') ? newName + from.replace(/.*::/, '') : newName);
      files.edit((catalog) => catalog.rename(from, to, overwrites));
    },
  ),
  fileMember(
    `DATASET(FsLogicalFileInfoRecord) LogicalFileList(VARSTRING namepattern = '*', BOOLEAN includenormal = TRUE, BOOLEAN includesuper = FALSE, BOOLEAN unknownszero = FALSE, VARSTRING foreigndali = '')`,
    'The files whose names fit a pattern with * and ?.',
    "Std.File.LogicalFileList('example::*');",
    (files, pattern: string, withFiles: boolean, withSuperfiles: boolean, unknownIsZero: boolean, host: string) => {
      const { catalog, entries } = listed(files, pattern, host);
      const wanted = entries.filter(({ kind }) => (kind === 'superfile' ? withSuperfiles : withFiles));
      return wanted.map((entry) => summaryRow(catalog, entry, unknownIsZero));
    },
  ),
  fileMember(
    `FsLogicalFileListResult LogicalFileListFiltered(VARSTRING namepattern = '*', VARSTRING filters = '', VARSTRING fields = '', BOOLEAN unknownszero = FALSE, VARSTRING remoteDfs = '', INTEGER8 maxFileLimit = -1)`,
    'The files that fit a pattern and filters such as is:superfile or size>100, with all that is known of them.',
    "Std.File.LogicalFileListFiltered('example::*', 'is:normal').files;",
    (files, pattern: string, filters: string, _fields: string, unknownIsZero: boolean, host: string, most: Integer) => {
      const { catalog, entries } = listed(files, pattern, host);
      const tests = filters.split(',').flatMap((filter) => (filter.trim() ? filterTest(catalog, filter.trim()) : []));
      const matching = entries.filter((entry) => tests.every((test) => test(entry)));
      const kept = matching.slice(0, most < 0 ? DEFAULT_LIST_LIMIT : Number(most));
      return [kept.length, kept.length < matching.length, kept.map((entry) => fullRow(catalog, entry, unknownIsZero))];
    },
  ),
  fileMember(
    'INTEGER4 CompareFiles(VARSTRING lfn1, VARSTRING lfn2, BOOLEAN logical_only = TRUE, BOOLEAN use_crcs = FALSE)',
    '0 if two files are the same, 1 or -1 if only their times differ, and otherwise 2 or -2. Positive if the first is newer.',
    "Std.File.CompareFiles('~example::a', '~example::a');",
    (files, first: string, second: string) => {
      const describe = (name: string): { time: string; size: number; checksums: string } => {
        const { catalog, key } = locate(files, name, 'anything');
        const checksums = catalog
          .dataFiles(key)
          .flatMap(({ parts }) => parts.map(({ checksums, columnar }) => [checksums, columnar]));
        return {
          time: catalog.get(key).modified,
          size: summarise(catalog, key).size,
          checksums: JSON.stringify(checksums),
        };
      };
      const [a, b] = [describe(first), describe(second)];
      // The same bytes have other checksums in a columnar part, or when they are divided into other parts.
      const areSame =
        a.checksums === b.checksums || (a.size === b.size && digest(files, first) === digest(files, second));
      if (areSame) return a.time.localeCompare(b.time);
      return a.time < b.time ? -2 : 2;
    },
  ),
  fileMember(
    'VARSTRING VerifyFile(VARSTRING lfn, BOOLEAN usecrcs)',
    'OK if the bytes of a file are as they were written, and otherwise what is wrong.',
    "Std.File.VerifyFile('~example::a', TRUE);",
    verify,
  ),
  fileMember(
    "VARSTRING ForeignLogicalFileName(VARSTRING name, VARSTRING foreigndali = '', BOOLEAN abspath = FALSE, BOOLEAN omitClusterPrefix = FALSE)",
    'The name of a file in a foreign store or, with no host, the name that its own store knows it by.',
    "Std.File.ForeignLogicalFileName('~example::a', 'archive', TRUE);",
    (files, written: string, host: string, isAbsolute: boolean, omitsScope: boolean) => {
      const name = files.system.parse(omitsScope ? written.replace(/^~?/, '~') : written);
      const key = name.kind === 'stored' ? name.key : name.text;
      return `${isAbsolute ? '~' : ''}${host && `foreign::${host.toLowerCase()}::`}${key}`;
    },
  ),
  fileMember(
    'VARSTRING ExternalLogicalFileName(VARSTRING location, VARSTRING path, BOOLEAN abspath = TRUE)',
    'The logical name of a path in a landing zone.',
    "Std.File.ExternalLogicalFileName('localhost', 'data/People.csv');",
    (_files, host: string, path: string, isAbsolute: boolean) => (isAbsolute ? '~' : '') + nameOfPath(host, path),
  ),
  fileMember(
    'VARSTRING PlaneLogicalFileName(VARSTRING planeName, VARSTRING path, BOOLEAN abspath = TRUE)',
    'The logical name of a path in a storage plane, which here is a landing zone.',
    "Std.File.PlaneLogicalFileName('mydropzone', 'data/People.csv');",
    (_files, plane: string, path: string, isAbsolute: boolean) =>
      (isAbsolute ? '~' : '') + nameOfPath(plane, path, 'plane'),
  ),
];

function listed(files: WorkunitFiles, pattern: string, host: string): { catalog: Catalog; entries: Entry[] } {
  const catalog = files
    .reading(ANY_FILE)
    .storeAt(host.toLowerCase() || undefined)
    .catalog();
  const matches = namesLike(pattern);
  return { catalog, entries: catalog.list().filter(({ name }) => matches(name)) };
}

function summaryRow(catalog: Catalog, { name, kind, modified }: Entry, unknownIsZero: boolean): Row {
  const { size, rowCount = unknownIsZero ? 0 : -1 } = summarise(catalog, name);
  return [name, kind === 'superfile', size, rowCount, listedTime(modified), '', ''];
}

function fullRow(catalog: Catalog, entry: Entry, unknownIsZero: boolean): Row {
  const text = (attribute: string): string => attributeOf(catalog, entry, attribute);
  return [
    ...summaryRow(catalog, entry, unknownIsZero),
    ...[text('description'), text('workunit'), text('job'), '', false, Number(text('recordSize')), text('kind')],
    ...[Number(text('size')), text('persistent') !== '', text('protected'), text('modified')],
    ...[Number(text('expireDays')), 0, 0],
  ];
}

const ATTRIBUTE_SPELLINGS: Readonly<Record<string, string>> = {
  rowcount: 'recordCount',
  recordcount: 'recordCount',
  recordsize: 'recordSize',
  expiredays: 'expireDays',
  protect: 'protected',
};

function filterTest(catalog: Catalog, filter: string): (entry: Entry) => boolean {
  const [, not, field = '', operator, operand = ''] = /^(!?)(\w+)\s*(:|[<>]=?)\s*(.+)$/.exec(filter) ?? [];
  if (!operator)
    throw new EclError(`'${filter}' is not a filter. Write is:superfile, has:description, job:a* or size>100.`);
  const valueOf = (entry: Entry, name: string): string =>
    attributeOf(catalog, entry, ATTRIBUTE_SPELLINGS[name.toLowerCase()] ?? name.toLowerCase());
  const holds = (entry: Entry): boolean => {
    if (field === 'is') return operand === 'any' || (entry.kind === 'superfile') === (operand === 'superfile');
    if (field === 'has') return valueOf(entry, operand) !== '';
    const value = valueOf(entry, field);
    if (operator === ':') return namesLike(operand)(value);
    const order = /^\d+$/.test(operand)
      ? Number(value) - Number(operand)
      : value.slice(0, operand.length).localeCompare(operand);
    return value !== '' && (order === 0 ? operator.endsWith('=') : order < 0 === operator.startsWith('<'));
  };
  return (entry) => holds(entry) !== Boolean(not);
}

function digest(files: WorkunitFiles, name: string): string {
  return usingFiles(files.system.open(name), (opened) => {
    const hash = files.system.machine.disk.newChecksum();
    for (const file of opened) for (const chunk of file.chunks()) hash.update(chunk);
    return hash.digest('hex');
  });
}

function verify(files: WorkunitFiles, name: string, readsBytes: boolean): string {
  const { catalog, key, prefix } = locate(files, name, 'anything');
  if (!catalog.find(key)) return `Could not find file: ${prefix}${key}`;
  try {
    usingFiles(files.system.open(name), (opened) => {
      if (readsBytes) for (const file of opened.filter(isStored)) file.verify();
    });
    return 'OK';
  } catch (error) {
    if (error instanceof DamagedFile) return error.message;
    throw error;
  }
}
