import type { Parts } from '../../../../ir/operator.js';
import type { ReadOptions, SourceOptions } from '../../../../ir/operators/files.js';
import * as op from '../../../../ir/operators/index.js';
import type { Groups, Rows } from '../../../../ir/operators/meanings.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { DatasetType, RecordType } from '../../../../language/types/type.js';
import { EclError } from '../../../../language/values/error.js';
import { withDelimitersOf } from '../../../../storage/formats/csv/options.js';
import { readCsv } from '../../../../storage/formats/csv/reader.js';
import type { Origin } from '../../../../storage/formats/fields.js';
import { readJson, readXml } from '../../../../storage/formats/markup/markup-reader.js';
import { readLocalFile } from '../../../../storage/local-files/read/read.js';
import { InvalidName } from '../../../../storage/store/names.js';
import type { OpenFile } from '../../../../storage/store/parts.js';
import type { Workunit } from '../../workunit/workunit.js';
import { toArray } from '../streams.js';
import { readBinaryGroups, readBinaryRows, type BinaryReading, type Translation } from './binary-rows.js';
import { filesOf } from './workunit-files.js';

export function readFile({ name, type, options }: Parts<typeof op.readFile>, workunit: Workunit): Rows | Groups {
  return readDataset(workunit, name, type, options);
}

export function* readDataset(
  workunit: Workunit,
  name: string,
  { record, grouped }: DatasetType,
  options: ReadOptions,
): Rows | Groups {
  const files = openFiles(workunit, name, options);
  try {
    let startPosition = 0;
    for (const [partNumber, file] of files.entries()) {
      if (file.entry?.kind === 'index') throw new EclError(`~${file.name} is an index. Read it with INDEX.`);
      const reading = readingOf(workunit, file, record, options, { startPosition, partNumber });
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
  place: Origin = {},
): BinaryReading {
  const translation = translationNamed(options.translation ?? workunit.settings.options.get('layouttranslation'));
  const { given } = workunit.state(Warnings);
  const warn = (message: string): void => {
    if (!given.has(message)) workunit.warn(message);
    given.add(message);
  };
  return { record, translation, origin: { ...place, fileName: name }, warn };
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
      return readCsv(file.chunks(), record, {
        ...withDelimitersOf(csv ?? {}, file.entry?.attributes),
        ...origin,
        warn,
      });
    }
    case 'local':
      return readLocalFile(file, record, present(local));
    case 'xml':
      return readXml(file.chunks(), record, { ...markup, ...origin });
    case 'json':
      return readJson(file.chunks(), record, { ...markup, ...origin });
  }
}
