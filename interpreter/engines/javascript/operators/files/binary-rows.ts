/** Rows in the THOR layout, as flat files and indexes hold them, read with a RECORD that may not be the file's own. */
import type { Groups, Rows } from '../../../../ir/operators/meanings.js';
import { BOOLEAN, fieldIndex, recordType, type RecordType } from '../../../../language/types/type.js';
import { EclError } from '../../../../language/values/error.js';
import type { Row } from '../../../../language/values/value.js';
import { readFlat } from '../../../../storage/formats/binary/flat.js';
import type { Origin } from '../../../../storage/formats/fields.js';
import { layoutText } from '../../../../storage/store/layout-text.js';
import { fromStoredRecord, sameLayout, toStoredRecord, withVirtualFields } from '../../../../storage/store/layout.js';
import type { OpenFile } from '../../../../storage/store/parts.js';
import { translator } from '../../../../storage/store/translate.js';

/** `byName` translates a file of another layout, `refuse` fails on one, and `asDeclared` takes the program's word. */
export type Translation = 'byName' | 'refuse' | 'asDeclared';

export interface BinaryReading {
  readonly record: RecordType;
  readonly translation: Translation;
  readonly origin: Origin;
  readonly warn: (message: string) => void;
}

/** The field that the platform adds to an index, which a program does not mean to ask for. */
const IMPLICIT_FIELD = /^__internal_fpos\d*__$/;

/** In a grouped file each row is followed by a byte that says whether its group ends there. */
export function withGroupMark(record: RecordType): RecordType {
  return recordType([...record.fields, { name: 'end of group', type: BOOLEAN }]);
}

export function* markGroups(groups: Groups): Rows {
  for (const group of groups) for (const [index, row] of group.entries()) yield [...row, index === group.length - 1];
}

export function* readBinaryRows(file: OpenFile, reading: BinaryReading): Rows {
  const { stored, translate } = planReading(file, reading);
  const rows = readFlat(file.chunks(), stored, reading.origin);
  if (translate) for (const row of rows) yield translate(row);
  else yield* rows;
}

export function* readBinaryGroups(file: OpenFile, reading: BinaryReading): Groups {
  const { stored, translate = (row: Row) => row.slice(0, -1) } = planReading(file, reading);
  let group: Row[] = [];
  for (const row of readFlat(file.chunks(), withGroupMark(stored), reading.origin)) {
    group.push(translate(row));
    if (!row.at(-1)) continue;
    yield group;
    group = [];
  }
  if (group.length > 0) yield group;
}

function planReading(
  { name, entry }: OpenFile,
  { record, translation, warn }: BinaryReading,
): { stored: RecordType; translate?: (row: Row) => Row } {
  const layout = entry?.kind === 'flat' || entry?.kind === 'index' ? entry.layout : undefined;
  const declared = toStoredRecord(withVirtualFields(record, 'dropped'));
  if (!layout || translation === 'asDeclared' || sameLayout(layout, declared)) return { stored: record };
  const impossible = (reason: string): never => {
    const actual = layoutText(layout).trimEnd();
    throw new EclError(`The file ~${name} cannot be read with this RECORD: ${reason}. Its layout is:\n${actual}`);
  };
  if (translation === 'refuse') impossible('the layouts differ, and layoutTranslation is off');
  const actual = fromStoredRecord(layout) ?? impossible('it can be read only with the layout that wrote it');
  if (declared.fields.every((field) => fieldIndex(actual, field.name) === undefined)) {
    return sameLayout(layout, declared, { ignoresNames: true }) ? { stored: record } : impossible('no field matches');
  }
  // A VIRTUAL field hides a stored one of its name.
  const virtuals = record.fields.filter(({ virtual }) => virtual);
  const isHidden = (fieldName: string): boolean => virtuals.some((field) => field.name.toLowerCase() === fieldName);
  const visible = actual.fields.map((field) =>
    isHidden(field.name) ? { ...field, name: `stored ${field.name}` } : field,
  );
  const stored = recordType([...visible, ...virtuals]);
  const missing = (path: string): void => {
    if (!IMPLICIT_FIELD.test(path)) warn(`The file ~${name} has no field ${path}, so it is left blank.`);
  };
  return { stored, translate: translator(stored, record, { missing, impossible }) };
}
