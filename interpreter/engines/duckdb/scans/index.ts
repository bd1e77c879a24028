/** The files that DuckDB can read for itself. */
import type { ReadOptions } from '../../../ir/operators/files.js';
import { unlessThrown } from '../../../language/diagnostics/unless-thrown.js';
import { isScalar, type RecordType } from '../../../language/types/type.js';
import { EclError } from '../../../language/values/error.js';
import type { Watcher } from '../../../storage/database/database.js';
import { isPlainRecord } from '../../../storage/database/flat-layout.js';
import { withDelimitersOf } from '../../../storage/formats/csv/options.js';
import type { LocalOptions } from '../../../storage/local-files/options.js';
import { hasColumnarParts, type OpenFile } from '../../../storage/store/parts.js';
import { Untranslatable } from '../sql/term.js';
import { scanPlatformCsv } from './csv.js';
import { scanDelimited } from './delimited.js';
import { scanLocalJson, scanPlatformJson } from './json.js';
import { scanParquet } from './parquet.js';
import type { Scan } from './scan.js';

export { LARGE_FILE, type Scan } from './scan.js';

/** Reads the whole file, to be sure. Undefined if JavaScript must read it. */
export function scanFile(file: OpenFile, record: RecordType, options: ReadOptions, watcher: Watcher): Scan | undefined {
  const { format, markup = {}, local } = options;
  const csv = withDelimitersOf(options.csv ?? {}, file.entry?.attributes);
  const watched = { ...file, chunks: () => watching(file.chunks(), watcher) };
  return ifScannable(file, record, () => {
    if (local) return scanLocalFile(watched, record, local);
    if (format === 'json') return scanPlatformJson(watched, record, markup);
    return format === 'csv' ? scanPlatformCsv(watched, record, csv, 'whole') : undefined;
  });
}

/** The scan that a file will have if it is all like its start, for a format in which that can be told. */
export function guessScan(file: OpenFile, record: RecordType, { format, csv = {} }: ReadOptions): Scan | undefined {
  if (format !== 'csv') return undefined;
  const options = withDelimitersOf(csv, file.entry?.attributes);
  return ifScannable(file, record, () => scanPlatformCsv(file, record, options, 'start'));
}

function scanLocalFile(file: OpenFile, record: RecordType, options: LocalOptions): Scan | undefined {
  if (options.format === 'json') return scanLocalJson(file, record, options);
  if (!record.fields.every(({ type, cleared }) => isScalar(type) && !cleared)) return undefined;
  if (options.format === 'parquet') return scanParquet(file, record, options);
  return options.format === 'csv' ? scanDelimited(file, record, options) : undefined;
}

function ifScannable({ paths, entry }: OpenFile, record: RecordType, scan: () => Scan | undefined): Scan | undefined {
  const isHeldAsBytes = !entry || (entry.kind !== 'index' && !hasColumnarParts(entry));
  if (paths.length !== 1 || !isHeldAsBytes || !isPlainRecord(record)) return undefined;
  // JavaScript then reads the file, and says what is wrong with it if it gets that far.
  return unlessThrown(scan, EclError, Untranslatable);
}

function* watching<T>(items: Iterable<T>, watcher: Watcher): Iterable<T> {
  for (const item of items) {
    watcher(undefined);
    yield item;
  }
}
