import type { NativeFunction } from '../../../compiler/check/scopes/native.js';
import { ANY_FILE, type WorkunitFiles } from '../../../engines/javascript/operators/files/workunit-files.js';
import { EclError } from '../../../language/values/error.js';
import { encodeUtf8, readableText } from '../../../language/values/text.js';
import type { Row } from '../../../language/values/value.js';
import { explained, type Disk } from '../../../storage/disk.js';
import { nameOfPath, wildcardMatcher, type ExternalName } from '../../../storage/store/names.js';
import { fileMember, listedTime } from './members.js';

/** A path is taken from the landing zone's folder, whether or not it starts with a slash or with that folder. */
function relativePath(files: WorkunitFiles, host: string, written: string): string {
  const { path } = files.system.machine.disk;
  const folder = encodeUtf8(files.system.settings.landingZone(host)) + path.sep;
  return (written + path.sep).startsWith(folder) ? written.slice(folder.length) : written;
}

const hostNamed = (written: string): string => written.trim().toLowerCase() || 'localhost';

export function externalName(files: WorkunitFiles, host: string, written: string): ExternalName {
  const name = nameOfPath(hostNamed(host), relativePath(files, hostNamed(host), written));
  return files.system.parse(`~${name}`) as ExternalName;
}

function locateFolder(files: WorkunitFiles, host: string, written: string): string {
  const isRoot = /^[./\\]*$/.test(relativePath(files, hostNamed(host), written)) && !written.includes('..');
  return files.system
    .landingZone(hostNamed(host))
    .locate(isRoot ? { text: '', path: [] } : externalName(files, host, written));
}

/** The logical names for a list of paths, whose last steps may have wildcards. */
export function matchingPaths(files: WorkunitFiles, host: string, list: string): string[] {
  const paths = list.split(',').flatMap((each) => {
    const [, folder = '', mask = ''] = /^(.*[/\\])?(.*)$/s.exec(each.trim()) ?? [];
    if (!/[*?]/.test(mask)) return [folder + mask];
    return listing(files.system.machine.disk, locateFolder(files, host, folder), mask, false).map(
      ([name]) => folder + (name as string),
    );
  });
  return paths.map((each) => `~${externalName(files, host, each).text}`);
}

/** Links are not followed, since one may lead out of the landing zone. */
function listing(disk: Disk, folder: string, mask: string, recurses: boolean, prefix = ''): Row[] {
  const matches = wildcardMatcher(readableText(mask) || '*');
  return explained(`The folder ${folder} could not be listed`, () =>
    disk
      .list(folder)
      .sort()
      .flatMap((name): Row[] => {
        const status = disk.linkStatus(disk.path.join(folder, name));
        if (status.kind === 'folder')
          return recurses ? listing(disk, disk.path.join(folder, name), mask, true, `${prefix}${name}/`) : [];
        const row = [encodeUtf8(prefix + name), status.size, listedTime(new Date(status.modified).toISOString())];
        return status.kind === 'file' && matches(name) ? [row] : [];
      }),
  );
}

function changeOnDisk(
  files: WorkunitFiles,
  host: string,
  paths: readonly string[],
  change: (disk: Disk, ...located: string[]) => void,
): void {
  files.changing((system) =>
    explained(`${paths[0] ?? ''} could not be changed`, () => {
      const zone = system.landingZone(hostNamed(host));
      change(system.machine.disk, ...paths.map((each) => zone.locateForChange(externalName(files, host, each))));
    }),
  );
}

const LOCAL_FILE = "OUTPUT(DATASET([{1}], {INTEGER n}), , '~file::localhost::example.csv', CSV, OVERWRITE);\n";

export const externalFileMembers: readonly NativeFunction[] = [
  fileMember(
    "DATASET(FsFilenameRecord) RemoteDirectory(VARSTRING machineIP, VARSTRING dir, VARSTRING mask = '*', BOOLEAN recurse = FALSE, VARSTRING planeName = '')",
    'The files in a folder of a landing zone.',
    `${LOCAL_FILE}Std.File.RemoteDirectory('localhost', '.', '*.csv');`,
    (files, host: string, written: string, mask: string, recurses: boolean, plane: string) => {
      files.reading(ANY_FILE);
      const folder = locateFolder(files, plane || host, written);
      const { disk } = files.system.machine;
      if (!disk.status(folder)) throw new EclError(`The folder ${folder} does not exist.`);
      return listing(disk, folder, mask, recurses);
    },
  ),
  fileMember(
    "MoveExternalFile(VARSTRING location, VARSTRING frompath, VARSTRING topath, VARSTRING planename = '')",
    'Moves a file within a landing zone, to a path that is not taken.',
    `${LOCAL_FILE}Std.File.MoveExternalFile('localhost', 'example.csv', 'moved.csv');\nStd.File.DeleteExternalFile('localhost', 'moved.csv');`,
    (files, host: string, from: string, to: string, plane: string) =>
      changeOnDisk(files, plane || host, [from, to], (disk, source = '', target = '') => {
        if (disk.status(target)) throw new EclError(`${from} cannot be moved, because ${target} already exists.`);
        disk.rename(source, target);
      }),
  ),
  fileMember(
    "DeleteExternalFile(VARSTRING location, VARSTRING path, VARSTRING planename = '')",
    'Deletes a file from a landing zone, if it is there.',
    `${LOCAL_FILE}Std.File.DeleteExternalFile('localhost', 'example.csv');`,
    (files, host: string, file: string, plane: string) =>
      changeOnDisk(files, plane || host, [file], (disk, located = '') => disk.removeFile(located)),
  ),
  fileMember(
    "CreateExternalDirectory(VARSTRING location, VARSTRING path, VARSTRING planename = '')",
    'Makes a folder in a landing zone.',
    "Std.File.CreateExternalDirectory('localhost', 'example');",
    (files, host: string, folder: string, plane: string) =>
      changeOnDisk(files, plane || host, [folder], (disk, located = '') => disk.makeFolder(located)),
  ),
  fileMember(
    "VARSTRING GetEspURL(VARSTRING username = '', VARSTRING userPW = '')",
    'Empty, as on a cluster that has no ESP server.',
    "Std.File.GetEspURL(); // ''",
    () => '',
  ),
  fileMember(
    'VARSTRING GetDefaultDropZone()',
    'The folder of the local landing zone.',
    'Std.File.GetDefaultDropZone();',
    (files) => encodeUtf8(files.system.settings.landingZone('localhost')),
  ),
  fileMember(
    'VARSTRING GetDefaultDropZoneName()',
    'The name of the local landing zone: localhost.',
    'Std.File.GetDefaultDropZoneName();',
    () => 'localhost',
  ),
  fileMember(
    'DATASET(FsDropZoneRecord) GetDropZones()',
    'The folder of each landing zone.',
    'Std.File.GetDropZones();',
    (files) => files.system.settings.landingZones.map(([, folder]) => [encodeUtf8(folder)]),
  ),
  fileMember(
    'DATASET(FsLandingZoneRecord) GetLandingZones()',
    'The name, folder and host of each landing zone.',
    'Std.File.GetLandingZones();',
    (files) => files.system.settings.landingZones.map(([host, folder]) => [host, folder, host].map(encodeUtf8)),
  ),
];
