/** What `%read` and `%save` ask of a session. */
import type { RowSink } from '../engines/javascript/workunit/results.js';
import type { Environment } from '../engines/javascript/workunit/workunit.js';
import { EclError } from '../language/values/error.js';
import { encodeUtf8 } from '../language/values/text.js';
import { isWithin, realPath, type Disk } from '../storage/disk.js';
import { declareDataset } from '../storage/local-files/infer/declaration.js';
import { inferFile } from '../storage/local-files/infer/infer.js';
import { countFields, requireFewFields, type Inference } from '../storage/local-files/infer/member.js';
import { identifier } from '../storage/local-files/infer/names.js';
import type { ReadHints } from '../storage/local-files/options.js';
import { saveRows } from '../storage/local-files/save/save.js';
import { FileSystem } from '../storage/store/file-system.js';
import { LocalFile } from '../storage/store/local-file.js';
import { isList, nameOfPath } from '../storage/store/names.js';
import { SETTINGS_FILE } from '../storage/store/settings.js';

export interface FileDeclaration {
  /** What the dataset is called. */
  readonly name: string;
  /** Defines its layout, and then the dataset. */
  readonly ecl: string;
  readonly rowCount: number;
  /** What was assumed or left as text, why, and how to have it otherwise. */
  readonly notes: readonly string[];
}

export function declareFile(
  environment: Environment,
  written: string,
  given: string | undefined,
  hints: ReadHints,
): FileDeclaration {
  const { path } = environment.machine.disk;
  const local = new LocalFile(written, environment.workingFolder, environment.machine);
  const file = local.open();
  try {
    const inference = remembered(environment.machine.disk, local.path, hints, () => inferFile(file, hints));
    requireFewFields(file.name, countFields(inference.members));
    const name = given ?? identifier(path.basename(local.path, path.extname(local.path)), 'ds');
    const ecl = declareDataset(name, written, logicalNameOf(local, environment), inference);
    return { name, ecl, rowCount: inference.rowCount, notes: inference.notes };
  } finally {
    file.close();
  }
}

const latestInferences = new WeakMap<Disk, Map<string, { readonly from: string; readonly inference: Inference }>>();

/** Inference reads the whole file, and a cell that is being typed is compiled at every pause. */
function remembered(disk: Disk, file: string, hints: ReadHints, infer: () => Inference): Inference {
  const byFile = latestInferences.get(disk) ?? new Map<string, { from: string; inference: Inference }>();
  latestInferences.set(disk, byFile);
  const status = disk.status(file);
  if (status?.kind !== 'file') return infer();
  const from = JSON.stringify([status.version, hints]);
  const known = byFile.get(file);
  const inference = known?.from === from ? known.inference : infer();
  byFile.set(file, { from, inference });
  return inference;
}

/** The logical name that leads to a file, if one does. */
function logicalNameOf(file: LocalFile, environment: Environment): string | undefined {
  const { disk } = environment.machine;
  try {
    const system = new FileSystem(environment);
    const logical = `~${nameOfPath('localhost', disk.path.relative(system.settings.landingZone('localhost'), file.path))}`;
    const name = isList(logical) || logical !== logical.normalize() ? undefined : system.parse(encodeUtf8(logical));
    const found = name?.kind === 'external' && system.landingZone(name.host).locate(name);
    return found === realPath(disk, file.path) ? logical : undefined;
  } catch (error) {
    if (error instanceof EclError) return undefined;
    throw error;
  }
}

export function fileSink({ machine, workingFolder, storeFolder }: Environment, written: string): RowSink {
  const { disk } = machine;
  return (rows, record) => {
    const file = new LocalFile(written, workingFolder, machine);
    const reserved = [storeFolder, disk.path.join(workingFolder, SETTINGS_FILE)];
    const taken = reserved.find((each) =>
      isWithin(disk, realPath(disk, file.path).toLowerCase(), realPath(disk, each).toLowerCase()),
    );
    if (taken !== undefined) throw new EclError(`${written} cannot be written: ${taken} is reserved.`);
    saveRows(rows, record, file);
  };
}
