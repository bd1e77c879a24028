/** An index is a flat file whose rows are in order of its keys. */
import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { DataFile } from '../../../../storage/store/schema.js';
import { typeName } from '../../../../language/types/names.js';
import type { RecordType } from '../../../../language/types/type.js';
import { EclError } from '../../../../language/values/error.js';
import { trimRight } from '../../../../language/values/text.js';
import type { Integer, Row, Value } from '../../../../language/values/value.js';
import { collectBy, hashKey, orderBy, type Key } from '../keys.js';
import { routine, workunitRoutine } from '../../../../ir/routine.js';
import { toArray, type Rows, type Transformed } from '../streams.js';
import { readBinaryRows } from './binary-rows.js';
import { openFiles, readingOf, type SourceOptions } from './read.js';

/** Keys for the first fields of a record, passing over those that have no order. */
function leadingKeys({ fields }: RecordType, count: number): Key[] {
  return fields.slice(0, count).flatMap(({ type, blob }, index) => {
    const hasOrder = !blob && type.kind !== 'dataset' && type.kind !== 'dictionary' && type.kind !== 'set';
    return hasOrder ? [{ value: (row: Row) => row[index] as Value, type, descending: false }] : [];
  });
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

/** The last operand is for the checker: see `IndexDefinition`. */
export const readIndex = workunitRoutine(
  'readIndex',
  function* (
    workunit,
    name: string,
    record: RecordType,
    keyCount: number,
    options: SourceOptions,
    _definition: object,
  ) {
    const files = openFiles(workunit, name, options);
    try {
      const streams = files.map((file) => {
        if (file.entry?.kind !== 'index') throw new EclError(`~${file.name} is not an index. Read it with DATASET.`);
        return readBinaryRows(file, readingOf(workunit, file, record, options));
      });
      if (files.length === 1 && hasKeys(files[0]?.entry, record, keyCount)) yield* present(streams[0]);
      else yield* streams.flatMap((rows) => toArray(rows)).sort(orderBy(leadingKeys(record, keyCount)));
    } finally {
      for (const file of files) file.close();
    }
  },
);

export interface IndexOrder {
  readonly keyCount: number;
  /** From SORT KEYED or SORT ALL. #OPTION gives the default. */
  readonly sortsPayload?: boolean | undefined;
  /** From SORTED: rows with equal keys stay in the order in which they came. */
  readonly isSorted: boolean;
  readonly dedups: boolean;
}

export const inIndexOrder = workunitRoutine(
  'inIndexOrder',
  (workunit, input: Rows, record: RecordType, { keyCount, sortsPayload, isSorted, dedups }: IndexOrder): Rows => {
    const allKeys = leadingKeys(record, Infinity);
    const byPayload = !isSorted && (sortsPayload ?? workunit.isOn('sortindexpayload', true));
    const rows = toArray(input).toSorted(orderBy(byPayload ? allKeys : leadingKeys(record, keyCount)));
    if (!dedups) return rows;
    const wholeRow = hashKey([{ value: (row) => row, type: record, descending: false }]);
    return [...collectBy(rows, wholeRow).values()].map(([first]) => present(first));
  },
);

export const trimText = routine('trimText', (text: string) => trimRight(text));

/** Mark the conditions of a filter or a join that the keys of an index answer. */
export const keyed = routine('keyed', (condition: boolean, _isOptional: boolean) => condition);
export const wild = routine('wild', (_field: Value) => true);

export type Lookup = (values: Row) => readonly Row[];

/** Finds the rows whose keys have given values. It is a node of its own, so a loop of lookups builds it once. */
export const lookupTable = routine('lookupTable', (rows: Rows, keys: readonly Key[]): Lookup => {
  const table = collectBy(rows, hashKey(keys));
  const keyOf = hashKey(keys.map((key, index) => ({ ...key, value: (values: Row) => values[index] as Value })));
  return (values) => table.get(keyOf(values)) ?? [];
});

/** The first operand only tells the checker whose rows these are. */
export const lookUp = routine('lookUp', (_index: Rows, table: Lookup, values: Row): Rows => table(values), {
  keepsRows: true,
});

export type Positions = (position: Integer) => Row;

/** The last two fields of each row are its position in the whole file, and in its own part. */
export const rowsByPosition = routine('rowsByPosition', (rows: Rows, name: string): Positions => {
  const table = new Map<Value | undefined, Row>();
  for (const row of rows) {
    const fields = row.slice(0, -2);
    table.set(row.at(-2), fields);
    if (!table.has(row.at(-1))) table.set(row.at(-1), fields);
  }
  return (position) => {
    const row = table.get(position);
    if (!row) throw new EclError(`No row of ${name} starts at position ${position}. The index may be out of date.`);
    return row;
  };
});

export const fetchRows = routine(
  'fetchRows',
  function* (input: Rows, fetch: (right: Row) => Row, transform: (left: Row, right: Row) => Transformed): Rows {
    for (const right of input) {
      const result = transform(fetch(right), right);
      if (result) yield result;
    }
  },
);
