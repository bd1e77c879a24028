import type { Parts } from '../../../../ir/operator.js';
import type { WriteOptions } from '../../../../ir/operators/files.js';
import * as op from '../../../../ir/operators/index.js';
import type { Groups, Rows } from '../../../../ir/operators/meanings.js';
import type { DatasetType, RecordType } from '../../../../language/types/type.js';
import { bufferOf } from '../../../../language/values/text.js';
import { writeFlat } from '../../../../storage/formats/binary/flat.js';
import { writeCsv } from '../../../../storage/formats/csv/writer.js';
import { writeJson } from '../../../../storage/formats/markup/json-writer.js';
import { writeXml } from '../../../../storage/formats/markup/xml-writer.js';
import { toStoredRecord, withVirtualFields } from '../../../../storage/store/layout.js';
import type { ColumnarWriter } from '../../../../storage/store/parts.js';
import type { DataFile } from '../../../../storage/store/schema.js';
import type { Workunit } from '../../workunit/workunit.js';
import type { BulkRows } from '../streams.js';
import { resultName } from '../workflow/output.js';
import { markGroups, withGroupMark } from './binary-rows.js';
import { filesOf, type Inputs } from './workunit-files.js';

const CHUNK_SIZE = 2 ** 18;

export function writeFile(
  { slot, name, source: rows, type, options }: Parts<typeof op.writeFile>,
  workunit: Workunit,
): void {
  const current = options.code === undefined ? undefined : currentFile(workunit, name, options.code);
  const count = current?.rowCount ?? writeDataset(workunit, name, rows, type, options);
  const file = `~${filesOf(workunit).system.parse(name).text}`;
  const { sequence } = slot;
  const result = {
    sequence,
    name: resultName(slot),
    kind: 'file',
    record: type.record,
    rows: [],
    count,
    file,
    ...(current && { isUpToDate: true }),
  } as const;
  workunit.results.add(result, 'once');
}

/** The file of this name, if this code made it from files that have not changed since. */
export function currentFile(workunit: Workunit, name: string, code: string): DataFile | undefined {
  const files = filesOf(workunit);
  const [entry, ...others] = files.system.entries(name);
  if (entry?.recipe?.code !== code || others.length > 0) return undefined;
  const inputs = new Map(entry.recipe.inputs);
  if (!files.areCurrent(inputs)) return undefined;
  files.dependOn(inputs);
  return entry;
}

/** Returns the number of rows. */
export function writeDataset(
  workunit: Workunit,
  name: string,
  source: () => Rows | Groups,
  type: DatasetType,
  options: WriteOptions,
): number {
  const files = filesOf(workunit);
  const { format, mode, keyCount, code } = options;
  const { grouped } = type;
  const record = withVirtualFields(type.record, 'stored');
  let rowCount = 0;
  function* counted(input: Rows | Groups): Rows {
    for (const row of grouped ? markGroups(input as Groups) : (input as Rows)) {
      rowCount++;
      yield row;
    }
  }
  let input: Rows | Groups | undefined;
  const rows = (): Rows | Groups => (input ??= source());
  function* content(): Iterable<Uint8Array> {
    const blocks = format === 'flat' ? (rows() as BulkRows).flatBlocks?.() : undefined;
    if (!blocks) yield* chunksOf(encode(counted(rows()), grouped ? withGroupMark(record) : record, options));
    for (const { bytes, count } of blocks ?? []) {
      rowCount += count;
      yield bytes;
    }
  }
  const writeColumnar: ColumnarWriter = (file) => {
    const written = (rows() as BulkRows).writeColumnar?.(file);
    rowCount = written?.rowCount ?? 0;
    return written;
  };
  const [chunks, columnar] = [content(), format === 'flat' ? writeColumnar : undefined];
  const write = (inputs: Inputs): void => {
    const describe = (): Omit<DataFile, 'name' | 'kind' | 'modified' | 'parts'> => ({
      rowCount,
      layout: toStoredRecord(record),
      attributes: attributesOf(workunit, options),
      ...(grouped && { grouped }),
      ...(keyCount !== undefined && { keyCount }),
      ...(code !== undefined && { recipe: { code, inputs: [...inputs] } }),
    });
    files.changing((system) => system.write(name, { kind: format, chunks, columnar, describe }, mode));
  };
  files.record(write);
  return rowCount;
}

export function encode(
  rows: Rows,
  record: RecordType,
  { format, csv, markup }: Omit<WriteOptions, 'mode'>,
): Iterable<string> {
  if (format === 'csv') return writeCsv(rows, record, csv);
  if (format === 'xml') return writeXml(rows, record, markup);
  return format === 'json' ? writeJson(rows, record, markup) : writeFlat(rows, record);
}

export function* chunksOf(pieces: Iterable<string>): Iterable<Uint8Array> {
  let pending = '';
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < CHUNK_SIZE) continue;
    yield bufferOf(pending);
    pending = '';
  }
  yield bufferOf(pending);
}

/** Under the names that GetLogicalFileAttribute knows. */
function attributesOf(workunit: Workunit, options: WriteOptions): Record<string, string> {
  const { format, csv, markup, expireDays, isPersist } = options;
  const escaped = (text: string): string => JSON.stringify(text).slice(1, -1).replaceAll(',', '\\,');
  const attributes = {
    job: workunit.settings.properties.get('name'),
    expireDays: expireDays?.toString(),
    persistent: isPersist ? '1' : undefined,
    ...(format === 'csv' && {
      csvSeparate: escaped(csv?.separators?.[0] ?? ','),
      csvTerminate: escaped(csv?.terminators?.[0] ?? '\n'),
      csvQuote: csv?.quotes?.[0],
      csvEscape: csv?.escapes?.[0],
    }),
    ...((format === 'xml' || format === 'json') && { rowTag: markup?.rowTag ?? 'Row' }),
  };
  return Object.fromEntries(Object.entries(attributes).filter((entry): entry is [string, string] => Boolean(entry[1])));
}
