import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { LocalOptions } from '../../../../storage/local-files/options.js';
import { readLocalFile } from '../../../../storage/local-files/read/read.js';
import { readCsv, type CsvOptions } from '../../../../storage/formats/csv/reader.js';
import { readJson, readXml, type MarkupOptions } from '../../../../storage/formats/markup/markup-reader.js';
import { InvalidName } from '../../../../storage/store/names.js';
import type { OpenFile } from '../../../../storage/store/parts.js';
import type { DatasetType, RecordType } from '../../../../language/types/type.js';
import { EclError } from '../../../../language/values/error.js';
import { workunitRoutine } from '../../../../ir/routine.js';
import { toArray, type Groups, type Rows } from '../streams.js';
import type { Workunit } from '../../workunit/workunit.js';
import { readBinaryGroups, readBinaryRows, type BinaryReading, type Translation } from './binary-rows.js';
import { filesOf } from './workunit-files.js';

export type Format = 'flat' | 'csv' | 'xml' | 'json' | 'local';

export interface SourceOptions {
  /** From OPT: a file that does not exist has no rows. */
  readonly isOptional?: boolean | undefined;
  /** A value of the layoutTranslation option that overrides the workunit's. */
  readonly translation?: string | undefined;
  /** From TYPE(LOCALFILE). Only with this can a name be a path. */
  readonly local?: LocalOptions | undefined;
}

export interface ReadOptions extends SourceOptions {
  readonly format: Format;
  readonly csv?: CsvOptions | undefined;
  readonly markup?: MarkupOptions | undefined;
}

/** `DATASET(name, layout, format)`. All that it needs is plain data, so another engine can take its place. */
export const readFile = workunitRoutine('readFile', readDataset);

export function* readDataset(
  workunit: Workunit,
  name: string,
  { record, grouped }: DatasetType,
  options: ReadOptions,
): Rows | Groups {
  const files = openFiles(workunit, name, options);
  try {
    let startPosition = 0;
    for (const file of files) {
      if (file.entry?.kind === 'index') throw new EclError(`~${file.name} is an index. Read it with INDEX.`);
      const reading = readingOf(workunit, file, record, options, startPosition);
      // Only the catalog, or else the program, can tell whether the rows are followed by marks of their groups.
      const hasMarks = options.format === 'flat' && (file.entry?.layout ? file.entry.grouped === true : grouped);
      if (hasMarks && grouped) yield* readBinaryGroups(file, reading);
      else if (hasMarks) for (const group of readBinaryGroups(file, reading)) yield* group;
      else if (grouped) yield* [toArray(readRows(file, reading, options))].filter((rows) => rows.length > 0);
      else yield* readRows(file, reading, options);
      startPosition += file.size;
    }
  } finally {
    for (const file of files) file.close();
  }
}

export function openFiles(workunit: Workunit, name: string, { isOptional = false, local }: SourceOptions): OpenFile[] {
  try {
    const system = filesOf(workunit).reading(name);
    const file = local && filesOf(workunit).localFile(name);
    if (!file) return system.open(name, { isOptional });
    return isOptional && file.version() === undefined ? [] : [file.open()];
  } catch (error) {
    if (!isOptional || !(error instanceof InvalidName)) throw error;
    if (!workunit.warnings.includes(error.message)) workunit.warn(error.message);
    return [];
  }
}

export function readingOf(
  workunit: Workunit,
  { name }: OpenFile,
  record: RecordType,
  options: SourceOptions,
  startPosition = 0,
): BinaryReading {
  const translation = translationNamed(options.translation ?? workunit.settings.options.get('layouttranslation'));
  const { given } = workunit.state(Warnings);
  const warn = (message: string): void => {
    if (!given.has(message)) workunit.warn(message);
    given.add(message);
  };
  return { record, translation, origin: { fileName: name, startPosition }, warn };
}

/** A file may be read many times, but is warned of once. */
class Warnings {
  readonly given = new Set<string>();
}

function translationNamed(setting = ''): Translation {
  if (/^alwaysecl$/i.test(setting)) return 'asDeclared';
  return /^(none|off|false|0)$/i.test(setting) ? 'refuse' : 'byName';
}

function readRows(file: OpenFile, reading: BinaryReading, { format, csv, markup, local }: ReadOptions): Rows {
  const { record, origin } = reading;
  switch (format) {
    case 'flat':
      return readBinaryRows(file, reading);
    case 'csv': {
      const warn = (message: string): void => reading.warn(`~${file.name}: ${message}`);
      return readCsv(file.chunks(), record, { ...csv, ...origin, warn });
    }
    case 'local':
      return readLocalFile(file, record, present(local));
    case 'xml':
      return readXml(file.chunks(), record, { ...markup, ...origin });
    case 'json':
      return readJson(file.chunks(), record, { ...markup, ...origin });
  }
}
