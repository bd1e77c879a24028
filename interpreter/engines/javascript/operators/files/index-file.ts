/** An index is a flat file whose rows are in order of its keys. */
import type { Parts } from '../../../../ir/operator.js';
import type { Lookup, Positions } from '../../../../ir/operators/files.js';
import * as op from '../../../../ir/operators/index.js';
import type { Key, Rows } from '../../../../ir/operators/meanings.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { typeName } from '../../../../language/types/names.js';
import { fieldIndex, recordType, type RecordType } from '../../../../language/types/type.js';
import { EclError } from '../../../../language/values/error.js';
import type { Row, Value } from '../../../../language/values/value.js';
import type { DataFile } from '../../../../storage/store/schema.js';
import { Workunit } from '../../workunit/workunit.js';
import { collectBy, hashKey, keysOfFields, orderBy } from '../keys.js';
import { sortRows } from '../order/sort.js';
import { toArray } from '../streams.js';
import { readBinaryRows } from './binary-rows.js';
import { openFiles, readingOf } from './read.js';

/** Keys for the first fields of a record, passing over those that have no order. */
function leadingKeys(record: RecordType, count: number): Key[] {
  return keysOfFields(record)
    .slice(0, count)
    .filter(({ type }, index) => !record.fields[index]?.blob && !['dataset', 'dictionary', 'set'].includes(type.kind));
}

/** Whether a file is in the order that a program declares for it. */
function hasKeys(entry: DataFile | undefined, { fields }: RecordType, keyCount: number): boolean {
  const stored = entry?.layout?.fields.slice(0, entry.keyCount) ?? [];
  return fields
    .slice(0, keyCount)
    .every(
      ({ name, type }, index) => stored[index]?.name === name.toLowerCase() && stored[index].type === typeName(type),
    );
}

export function* readIndex({ name, record, keyCount, options }: Parts<typeof op.readIndex>, workunit: Workunit): Rows {
  const files = openFiles(workunit, name, options);
  try {
    const streams = files.map((file) => {
      if (file.entry?.kind !== 'index') throw new EclError(`~${file.name} is not an index. Read it with DATASET.`);
      const wanted = options.endsInPosition
        ? withLastFieldNamed(record, file.entry.layout?.fields.at(-1)?.name)
        : record;
      return readBinaryRows(file, readingOf(workunit, file, wanted, options));
    });
    if (files.length === 1 && hasKeys(files[0]?.entry, record, keyCount)) yield* present(streams[0]);
    else yield* streams.flatMap((rows) => toArray(rows)).sort(orderBy(leadingKeys(record, keyCount)));
  } finally {
    for (const file of files) file.close();
  }
}

function withLastFieldNamed(record: RecordType, name: string | undefined): RecordType {
  if (name === undefined || fieldIndex(record, name) !== undefined) return record;
  return recordType(record.fields.with(-1, { ...present(record.fields.at(-1)), name }));
}

export function inIndexOrder(
  { input, record, order: { keyCount, sortsPayload, isSorted, dedups } }: Parts<typeof op.inIndexOrder>,
  workunit: Workunit,
): Rows {
  const allKeys = leadingKeys(record, Infinity);
  const byPayload = !isSorted && (sortsPayload ?? workunit.isOn('sortindexpayload', true));
  const rows = sortRows(input, byPayload ? allKeys : leadingKeys(record, keyCount));
  if (!dedups) return rows;
  const wholeRow = hashKey([{ value: (row) => row, type: record, descending: false }]);
  return [...collectBy(rows, wholeRow).values()].map(([first]) => present(first));
}

export function keyed({ condition }: Parts<typeof op.keyed>): boolean {
  return condition;
}

export function wild(): boolean {
  return true;
}

export function lookupTable({ input: rows, keys }: Parts<typeof op.lookupTable>): Lookup {
  const table = collectBy(rows, hashKey(keys));
  const keyOf = hashKey(keys.map((key, index) => ({ ...key, value: (values: Row) => values[index] as Value })));
  return (values) => table.get(keyOf(values)) ?? [];
}

export function lookUpInIndex({ table, values }: Parts<typeof op.lookUpInIndex>): Rows {
  return table(values as Row);
}

export function rowsByPosition({ input: rows, name }: Parts<typeof op.rowsByPosition>): Positions {
  const table = new Map<Value | undefined, Row>();
  for (const row of rows) {
    const fields = row.slice(0, -2);
    table.set(row.at(-2), fields);
    table.set(row.at(-1), fields);
  }
  return (position) => {
    const row = table.get(position);
    if (!row) throw new EclError(`No row of ${name} starts at position ${position}. The index may be out of date.`);
    return row;
  };
}

export function* fetchRows({ input, fetch, transform }: Parts<typeof op.fetchRows>): Rows {
  for (const right of input) {
    const result = transform(fetch(right), right);
    if (result) yield result;
  }
}
