import type { NativeFunction } from '../../../compiler/check/scopes/native.js';
import { ANY_FILE, type WorkunitFiles } from '../../../engines/javascript/operators/files/workunit-files.js';
import { EclError } from '../../../language/values/error.js';
import type { Catalog } from '../../../storage/store/catalog.js';
import * as superfiles from '../../../storage/store/superfiles.js';
import { fileMember, locate, WITH_SUPERFILE } from './members.js';

/** Changes the catalog, given the key of each name. */
function change<const Names extends readonly string[]>(
  files: WorkunitFiles,
  names: Names,
  edit: (catalog: Catalog, ...keys: { [Index in keyof Names]: string }) => void,
): void {
  const keys = names.map((name) => files.system.keyOf(name)) as { [Index in keyof Names]: string };
  files.edit((catalog) => edit(catalog, ...keys));
}

function subfilesOf(files: WorkunitFiles, name: string): string[] {
  const { catalog, key, prefix } = locate(files, name, 'content');
  return catalog.superfile(key).subfiles.map((subfile) => prefix + subfile);
}

function removeOwned(files: WorkunitFiles, superName: string, deletes: boolean): void {
  change(files, [superName], (catalog, name) => {
    const owned = catalog.superfile(name).subfiles.filter((subfile) => catalog.owners(subfile).length === 1);
    superfiles.removeSubfiles(catalog, name, owned, { deletes });
  });
}

const PROMOTE =
  "PromoteSuperFileList(SET OF VARSTRING superNames, VARSTRING addHead = '', BOOLEAN delTail = FALSE, BOOLEAN createOnlyOne = FALSE, BOOLEAN reverse = FALSE)";

function promote(
  files: WorkunitFiles,
  names: readonly string[],
  head: string,
  deletes: boolean,
  createsOnlyOne: boolean,
  reverses: boolean,
): string {
  if (files.isInTransaction) throw new EclError('PromoteSuperFileList cannot be part of a superfile transaction.');
  const keysOf = (written: readonly string[]): string[] => written.map((name) => files.system.keyOf(name));
  const chain = keysOf(reverses ? names.toReversed() : names);
  const added = [...new Set(keysOf(head.split(',').filter((name) => name.trim())))];
  return files.edit((catalog) => superfiles.promote(catalog, chain, added, { deletes, createsOnlyOne })).join();
}

const TRANSACTION = `Std.File.StartSuperFileTransaction();\n${WITH_SUPERFILE}Std.File.FinishSuperFileTransaction();`;

export const superfileMembers: readonly NativeFunction[] = [
  fileMember(
    'CreateSuperFile(VARSTRING superName, BOOLEAN sequentialParts = FALSE, BOOLEAN allowExist = FALSE)',
    'Makes an empty superfile: a name for a list of files, which are read as one.',
    "Std.File.CreateSuperFile('~example::all');",
    (files, superName: string, _isSequential: boolean, mayExist: boolean) =>
      change(files, [superName], (catalog, name) => superfiles.createSuperfile(catalog, name, { mayExist })),
  ),
  fileMember(
    'BOOLEAN SuperFileExists(VARSTRING superName)',
    'Whether a superfile has this name.',
    "Std.File.SuperFileExists('~example::all');",
    (files, name: string) => {
      const { catalog, key } = locate(files, name, 'content');
      return catalog.find(key)?.kind === 'superfile';
    },
  ),
  fileMember(
    'DeleteSuperFile(VARSTRING superName, BOOLEAN deletesub = FALSE)',
    'Deletes a superfile, if there is one, and if asked its files too.',
    `${WITH_SUPERFILE}Std.File.DeleteSuperFile('~example::all');`,
    (files, superName: string, deletes: boolean) =>
      change(files, [superName], (catalog, name) => superfiles.deleteSuperfile(catalog, name, { deletes })),
  ),
  fileMember(
    'UNSIGNED4 GetSuperFileSubCount(VARSTRING superName)',
    'How many files a superfile holds directly.',
    `${WITH_SUPERFILE}Std.File.GetSuperFileSubCount('~example::all');`,
    (files, name: string) => subfilesOf(files, name).length,
  ),
  fileMember(
    'VARSTRING GetSuperFileSubName(VARSTRING superName, UNSIGNED4 fileNum, BOOLEAN absPath = FALSE)',
    'The name of the file at a position in a superfile, counted from 1. Empty if there is none.',
    `${WITH_SUPERFILE}Std.File.GetSuperFileSubName('~example::all', 1);`,
    (files, name: string, position: number, isAbsolute: boolean) => {
      const subfile = subfilesOf(files, name)[position - 1] ?? '';
      return subfile && isAbsolute ? `~${subfile}` : subfile;
    },
  ),
  fileMember(
    'UNSIGNED4 FindSuperFileSubName(VARSTRING superName, VARSTRING subName)',
    'The position of a file in a superfile, or 0.',
    `${WITH_SUPERFILE}Std.File.FindSuperFileSubName('~example::all', '~example::a');`,
    (files, name: string, subfile: string) => subfilesOf(files, name).indexOf(files.system.parse(subfile).text) + 1,
  ),
  fileMember(
    'StartSuperFileTransaction()',
    'Holds back changes to superfiles, deletions and renamings until FinishSuperFileTransaction.',
    TRANSACTION,
    (files) => files.startTransaction(),
  ),
  fileMember(
    'FinishSuperFileTransaction(BOOLEAN rollback = FALSE)',
    'Makes all the changes since StartSuperFileTransaction at once, or drops them.',
    TRANSACTION,
    (files, rollsBack: boolean) => files.finishTransaction({ rollsBack }),
  ),
  fileMember(
    'AddSuperFile(VARSTRING superName, VARSTRING subName, UNSIGNED4 atPos = 0, BOOLEAN addContents = FALSE, BOOLEAN strict = FALSE)',
    'Adds a file, or the files of another superfile, to a superfile. Unless strict, it makes one that is missing.',
    WITH_SUPERFILE.trimEnd(),
    (files, superName: string, subName: string, position: number, addsContents: boolean, isStrict: boolean) =>
      change(files, [superName, subName], (catalog, name, subfile) => {
        if (!isStrict) superfiles.createSuperfile(catalog, name, { mayExist: true });
        const contents = addsContents || isStrict ? catalog.superfile(subfile).subfiles : [];
        if (isStrict && contents.length === 0) throw new EclError(`The superfile ~${subfile} is empty.`);
        superfiles.addSubfiles(catalog, name, addsContents ? contents : [subfile], position);
      }),
  ),
  fileMember(
    'RemoveSuperFile(VARSTRING superName, VARSTRING subName, BOOLEAN del = FALSE, BOOLEAN removeContents = FALSE)',
    'Takes a file out of a superfile, and if asked deletes it.',
    `${WITH_SUPERFILE}Std.File.RemoveSuperFile('~example::all', '~example::a');`,
    (files, superName: string, subName: string, deletes: boolean, removesContents: boolean) =>
      change(files, [superName, subName], (catalog, name, subfile) => {
        const entry = catalog.superfile(name).subfiles.includes(subfile) ? catalog.get(subfile) : undefined;
        if (removesContents && entry?.kind === 'superfile')
          superfiles.removeSubfiles(catalog, subfile, entry.subfiles, { deletes });
        superfiles.removeSubfiles(catalog, name, [subfile], { deletes });
      }),
  ),
  fileMember(
    'ClearSuperFile(VARSTRING superName, BOOLEAN del = FALSE)',
    'Takes all files out of a superfile, and if asked deletes them.',
    `${WITH_SUPERFILE}Std.File.ClearSuperFile('~example::all');`,
    (files, superName: string, deletes: boolean) =>
      change(files, [superName], (catalog, name) =>
        superfiles.removeSubfiles(catalog, name, catalog.superfile(name).subfiles, { deletes }),
      ),
  ),
  fileMember(
    'RemoveOwnedSubFiles(VARSTRING superName, BOOLEAN del = FALSE)',
    'Takes out of a superfile the files that are in no other, and if asked deletes them.',
    `${WITH_SUPERFILE}Std.File.RemoveOwnedSubFiles('~example::all');`,
    removeOwned,
  ),
  fileMember(
    'DeleteOwnedSubFiles(VARSTRING superName)',
    'Deletes the files of a superfile that are in no other.',
    `${WITH_SUPERFILE}Std.File.DeleteOwnedSubFiles('~example::all');`,
    (files, name: string) => removeOwned(files, name, true),
  ),
  fileMember(
    'SwapSuperFile(VARSTRING superName1, VARSTRING superName2)',
    'Exchanges the files of two superfiles.',
    `${WITH_SUPERFILE}Std.File.CreateSuperFile('~example::old');\nStd.File.SwapSuperFile('~example::all', '~example::old');\nStd.File.DeleteSuperFile('~example::old');`,
    (files, first: string, second: string) => change(files, [first, second], superfiles.swapSubfiles),
  ),
  fileMember(
    'ReplaceSuperFile(VARSTRING superName, VARSTRING oldSubFile, VARSTRING newSubFile)',
    'Puts one file in the place of another in a superfile.',
    `${WITH_SUPERFILE}OUTPUT(DATASET([{3}], {INTEGER n}), , '~example::b', OVERWRITE);\nStd.File.ReplaceSuperFile('~example::all', '~example::a', '~example::b');`,
    (files, superName: string, oldName: string, newName: string) =>
      change(files, [superName, oldName, newName], (catalog, name, old, replacement) => {
        const position = catalog.superfile(name).subfiles.indexOf(old) + 1;
        if (position === 0) return;
        superfiles.removeSubfiles(catalog, name, [old], { deletes: false });
        superfiles.addSubfiles(catalog, name, [replacement], position);
      }),
  ),
  fileMember(
    'DATASET(FsLogicalFileNameRecord) SuperFileContents(VARSTRING superName, BOOLEAN recurse = FALSE)',
    'The names of the files in a superfile or, if asked, of all the data files below it.',
    `${WITH_SUPERFILE}Std.File.SuperFileContents('~example::all');`,
    (files, name: string, recurses: boolean) => {
      const [direct, { catalog, key, prefix }] = [subfilesOf(files, name), locate(files, name, 'content')];
      return (recurses ? catalog.dataFiles(key).map((file) => prefix + file.name) : direct).map((each) => [each]);
    },
  ),
  fileMember(
    'DATASET(FsLogicalFileNameRecord) LogicalFileSuperOwners(VARSTRING name)',
    'The superfiles that hold a file directly.',
    `${WITH_SUPERFILE}Std.File.LogicalFileSuperOwners('~example::a');`,
    (files, name: string) => {
      const { catalog, key, prefix } = locate(files, name, 'anything');
      return catalog.owners(catalog.get(key).name).map((owner) => [prefix + owner]);
    },
  ),
  fileMember(
    'DATASET(FsLogicalSuperSubRecord) LogicalFileSuperSubList()',
    'Every superfile, paired with each of its files.',
    `${WITH_SUPERFILE}Std.File.LogicalFileSuperSubList();`,
    (files) => {
      const entries = files.reading(ANY_FILE).store.catalog().list();
      return entries.flatMap((each) => (each.kind === 'superfile' ? each.subfiles.map((sub) => [each.name, sub]) : []));
    },
  ),
  fileMember(
    PROMOTE,
    "Moves each superfile's files to the next in a list, and gives the first the files that addHead names.",
    "Std.File.PromoteSuperFileList(['~example::all'], '~example::a');",
    promote,
  ),
  fileMember(
    `VARSTRING f${PROMOTE}`,
    'As PromoteSuperFileList, and gives the names of the files that left the last superfile.',
    "Std.File.fPromoteSuperFileList(['~example::all'], '~example::a');",
    promote,
  ),
];
