/** Spray, despray and copy, which on one machine are copies of bytes. */
import { nativeName, type NativeFunction } from '../../../compiler/check/scopes/native.js';
import type { WorkunitFiles } from '../../../engines/javascript/operators/files/workunit-files.js';
import { encodingLibrary } from '../../../language/packages.js';
import { EclError } from '../../../language/values/error.js';
import type { WriteMode } from '../../../storage/store/catalog.js';
import type { FileSystem } from '../../../storage/store/file-system.js';
import type { OpenFile } from '../../../storage/store/parts.js';
import type { DataFile } from '../../../storage/store/schema.js';
import type { Content } from '../../../storage/store/store.js';
import { addSubfiles, createSuperfile } from '../../../storage/store/superfiles.js';
import { externalName, matchingPaths } from './external-files.js';
import { fileMember, locate } from './members.js';

/** The arguments of a call, by the names in its signature. */
type Arguments = Readonly<Record<string, string | number | boolean | undefined>>;

const text = (value: Arguments[string]): string => String(value ?? '');

/** The platform gives the id of a job to wait for. Here the work is done by the time that the call returns. */
const FINISHED_JOB = 'D00000000-000000';

const DESTINATION = 'VARSTRING destinationGroup, VARSTRING destinationLogicalName';
const JOB =
  "INTEGER4 timeOut = -1, VARSTRING espServerIpPort = '', INTEGER4 maxConnections = -1, BOOLEAN allowOverwrite = FALSE";
const SOURCE = "VARSTRING sourceIP = '', VARSTRING sourcePath";
const TEXT_SOURCE = `${SOURCE}, INTEGER4 sourceMaxRecordSize = 8192`;
const SPRAY = `${DESTINATION}, ${JOB}, BOOLEAN replicate = FALSE, BOOLEAN compress = FALSE`;
const IF_MISSING = 'BOOLEAN failIfNoSourceFile = FALSE';
const QUEUE = "INTEGER4 expireDays = -1, VARSTRING dfuServerQueue = '', BOOLEAN noSplit = FALSE";
const PLANE = "VARSTRING sourcePlane = '', UNSIGNED4 destinationNumParts = 0, BOOLEAN noCommon = TRUE";
const DELIMITED = [
  TEXT_SOURCE,
  String.raw`VARSTRING sourceCsvSeparate = '\\,', VARSTRING sourceCsvTerminate = '\\n,\\r\\n', VARSTRING sourceCsvQuote = '"'`,
  `${SPRAY}, VARSTRING sourceCsvEscape = '', ${IF_MISSING}, BOOLEAN recordStructurePresent = FALSE`,
  `BOOLEAN quotedTerminator = TRUE, VARSTRING encoding = 'ascii', ${QUEUE}, ${PLANE}`,
].join(', ');

/** An action, and the function of the same name after `f`. */
function job(
  name: string,
  parameters: string,
  help: string,
  example: string,
  run: (files: WorkunitFiles, args: Arguments) => void,
): NativeFunction[] {
  const names = [...parameters.matchAll(/(?:VARSTRING|INTEGER4|UNSIGNED4|BOOLEAN) (\w+)/g)].map(
    ([, each = '']) => each,
  );
  const start = (files: WorkunitFiles, ...operands: Arguments[string][]): string => {
    run(files, Object.fromEntries(names.map((each, index) => [each, operands[index]])));
    return FINISHED_JOB;
  };
  const action = fileMember(`${name}(${parameters})`, help, example.replace('%', name), start);
  const functionHelp = `As ${nativeName(action)}, and gives the id of a job that has already finished.`;
  return [
    action,
    fileMember(`VARSTRING f${name}(${parameters})`, functionHelp, example.replace('%', `f${name}`), start),
  ];
}

function sprayJob(name: string, kind: DataFile['kind'], parameters: string, own: string): NativeFunction[] {
  const format = kind === 'flat' ? 'THOR' : kind.toUpperCase();
  const example = `OUTPUT(DATASET([{1}], {INTEGER n}), , '~file::localhost::example.${kind}', ${format}, OVERWRITE);
Std.File.%('localhost', 'example.${kind}', ${own}, '', '~example::b', allowOverwrite := TRUE);`;
  return job(name, parameters, `Copies a ${format} file from a landing zone into the store.`, example, (files, args) =>
    spray(files, kind, args),
  );
}

export const transferMembers: readonly NativeFunction[] = [
  ...sprayJob('SprayFixed', 'flat', `${SOURCE}, INTEGER4 recordSize, ${SPRAY}, ${IF_MISSING}, ${QUEUE}, ${PLANE}`, '8'),
  ...sprayJob('SprayDelimited', 'csv', DELIMITED, ', , , '),
  ...sprayJob('SprayVariable', 'csv', DELIMITED, ', , , '),
  ...sprayJob(
    'SprayXml',
    'xml',
    `${TEXT_SOURCE}, VARSTRING sourceRowTag, VARSTRING sourceEncoding = 'utf8', ${SPRAY}, ${IF_MISSING}, ${QUEUE}, ${PLANE}`,
    ", 'Row', ",
  ),
  ...sprayJob(
    'SprayJson',
    'json',
    `${TEXT_SOURCE}, VARSTRING sourceRowPath = '/', VARSTRING sourceEncoding = 'utf8', ${SPRAY}, ${IF_MISSING}, ${QUEUE}, VARSTRING username = '', VARSTRING userPw = '', ${PLANE}`,
    ", 'Row', ",
  ),
  ...job(
    'DeSpray',
    `VARSTRING logicalName, VARSTRING destinationIP = '', VARSTRING destinationPath, ${JOB}, VARSTRING destinationPlane = ''`,
    'Copies a file, or all the files of a superfile, from the store to a landing zone.',
    "Std.File.%('~example::a', 'localhost', 'example.flat', allowOverwrite := TRUE);",
    (files, args) => {
      const host = text(args.destinationPlane) || text(args.destinationIP);
      const target = `~${externalName(files, host, text(args.destinationPath)).text}`;
      transfer(files, [text(args.logicalName)], (system, sources) => {
        system.write(
          target,
          { kind: 'flat', chunks: chunksOf(sources), describe: () => ({ attributes: {} }) },
          modeOf(args),
        );
      });
    },
  ),
  ...job(
    'Copy',
    `VARSTRING sourceLogicalName, ${DESTINATION}, VARSTRING sourceDali = '', ${JOB}, BOOLEAN replicate = FALSE, BOOLEAN asSuperfile = FALSE, BOOLEAN compress = FALSE, BOOLEAN forcePush = FALSE, INTEGER4 transferBufferSize = 0, BOOLEAN preserveCompression = TRUE, BOOLEAN noSplit = FALSE, INTEGER4 expireDays = -1, BOOLEAN ensure = FALSE, BOOLEAN wrap = FALSE, VARSTRING keyCompression = ''`,
    'Copies a file, perhaps from a foreign store. A superfile becomes one file, unless asSuperfile is set.',
    "Std.File.%('~example::a', '', '~example::b', allowOverwrite := TRUE);",
    copy,
  ),
  ...job(
    'Replicate',
    "VARSTRING logicalName, INTEGER4 timeOut = -1, VARSTRING espServerIpPort = ''",
    'Makes the backup copies that a cluster keeps. Here it only checks that the file exists.',
    "Std.File.%('~example::a');",
    (files, args) => {
      const { catalog, key } = locate(files, text(args.logicalName), 'content');
      catalog.get(key);
    },
  ),
  fileMember(
    "VARSTRING WaitDfuWorkunit(VARSTRING wuid, INTEGER4 timeOut = -1, VARSTRING espServerIpPort = '')",
    'The state of a job such as fCopy starts. Here every job has finished.',
    "Std.File.WaitDfuWorkunit(Std.File.fCopy('~example::a', '', '~example::b', allowOverwrite := TRUE));",
    (_files, id: string) => (id === FINISHED_JOB ? 'finished' : 'unknown'),
  ),
];

function modeOf({ allowOverwrite }: Arguments): WriteMode {
  return allowOverwrite ? 'overwrite' : 'create';
}

function* chunksOf(sources: readonly OpenFile[]): Iterable<Uint8Array> {
  for (const source of sources) yield* source.chunks();
}

function transfer(
  files: WorkunitFiles,
  names: readonly string[],
  write: (system: FileSystem, sources: readonly OpenFile[]) => void,
): void {
  const sources: OpenFile[] = [];
  try {
    for (const name of names) sources.push(...files.system.open(name));
    files.changing((system) => write(system, sources));
  } finally {
    for (const source of sources) source.close();
  }
}

function spray(files: WorkunitFiles, kind: DataFile['kind'], args: Arguments): void {
  const path = text(args.sourcePath);
  const names = matchingPaths(files, text(args.sourcePlane) || text(args.sourceIP), path);
  if (names.length === 0 && args.failIfNoSourceFile) throw new EclError(`No file matches ${path}.`);
  if (args.recordStructurePresent) throw new EclError('A spray with recordStructurePresent is not supported.');
  const recordSize = Number(args.recordSize ?? NaN);
  if (recordSize <= 0) throw new EclError(`A spray of records of variable size (${recordSize}) is not supported.`);
  const attributes = attributesOf({
    recordSize: args.recordSize,
    csvSeparate: args.sourceCsvSeparate,
    csvTerminate: args.sourceCsvTerminate,
    csvQuote: args.sourceCsvQuote,
    csvEscape: args.sourceCsvEscape,
    rowTag: args.sourceRowTag ?? args.sourceRowPath,
    expireDays: args.expireDays,
  });
  const encoding = text(args.encoding ?? args.sourceEncoding).toLowerCase();
  transfer(files, names, (system, sources) => {
    const misfit = sources.find(({ size }) => size % recordSize > 0);
    if (misfit) throw new EclError(`~${misfit.name} has ${misfit.size} bytes, which is no multiple of ${recordSize}.`);
    const rowCount = sources.reduce((count, { size }) => count + size / recordSize, 0);
    const describe: Content['describe'] = () => ({ attributes, ...(kind === 'flat' && { rowCount }) });
    const chunks = kind === 'flat' ? chunksOf(sources) : asUtf8(sources, encoding);
    system.write(text(args.destinationLogicalName), { kind, chunks, describe }, modeOf(args));
  });
}

/** Text in UTF-16 or UTF-32 is converted, and a file that lacks its last line end gets one before the next. */
function* asUtf8(sources: readonly OpenFile[], encoding: string): Iterable<Uint8Array> {
  for (const [index, source] of sources.entries()) {
    const decoder = /^utf-?(16|32)/.test(encoding) ? encodingLibrary().getDecoder(encoding) : undefined;
    let lastByte: number | undefined;
    for (const chunk of source.chunks()) {
      const bytes = decoder ? Buffer.from(decoder.write(Buffer.from(chunk))) : chunk;
      lastByte = bytes.at(-1) ?? lastByte;
      yield bytes;
    }
    yield Buffer.from(decoder?.end() ?? '');
    if (index < sources.length - 1 && lastByte !== undefined && lastByte !== 0x0a) yield Buffer.from('\n');
  }
}

function attributesOf(given: Arguments): Record<string, string> {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined && value !== '' && value !== -1);
  return Object.fromEntries(entries.map(([name, value]) => [name, text(value)]));
}

function copy(files: WorkunitFiles, args: Arguments): void {
  const [written, host, target] = [
    text(args.sourceLogicalName),
    text(args.sourceDali),
    text(args.destinationLogicalName),
  ];
  const source = host ? `~foreign::${host}::${files.system.parse(written).text}` : written;
  const copyOne = (from: string, to: string): void =>
    transfer(files, [from], (system, sources) => system.write(to, contentOf(sources, from, args), modeOf(args)));
  const { catalog, key, prefix } = args.asSuperfile ? locate(files, source, 'content') : {};
  if (!catalog || key === undefined || catalog.get(key).kind !== 'superfile') {
    copyOne(source, target);
    return;
  }
  const subfiles = catalog.dataFiles(key).map(({ name }) => name);
  if (prefix) for (const subfile of subfiles) copyOne(`~${prefix}${subfile}`, `~${subfile}`);
  const name = files.system.keyOf(target);
  files.edit((own) => {
    if (args.allowOverwrite && own.find(name)) own.delete(name);
    createSuperfile(own, name, { mayExist: false });
    addSubfiles(own, name, subfiles, 0);
  });
}

function contentOf(sources: readonly OpenFile[], name: string, { expireDays }: Arguments): Content {
  const entries = sources.map(({ entry }) => entry);
  const { kind = 'flat', layout, grouped, keyCount, attributes = {} } = entries[0] ?? {};
  const shapes = new Set(entries.map((entry) => JSON.stringify([entry?.kind, entry?.layout, entry?.grouped])));
  if (shapes.size > 1 || (kind === 'index' && entries.length > 1)) {
    throw new EclError(`The files of ${name} cannot be joined into one. Copy it with asSuperfile := TRUE.`);
  }
  const rowCount = entries.reduce((count, entry) => count + (entry?.rowCount ?? NaN), 0);
  const { protected: _protected, readOnly: _readOnly, persistent: _persistent, ...kept } = attributes;
  const description = { layout, grouped, keyCount, attributes: { ...kept, ...attributesOf({ expireDays }) } };
  return { kind, chunks: chunksOf(sources), describe: () => ({ ...description, ...(rowCount >= 0 && { rowCount }) }) };
}
