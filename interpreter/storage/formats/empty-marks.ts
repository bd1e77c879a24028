// ECL reads an empty cell as 0. To learn which cells were empty, a file is read with a layout that ends in marks:
//
//   {STRING name, INTEGER weight}   becomes   {STRING name, INTEGER weight, BOOLEAN weight}
//
// A mark has its field's name, and so finds the same column or member.
import { BOOLEAN, isNumeric, recordType, type Field, type RecordType, type Type } from '../../language/types/type.js';

/** What text must hold to fill a number or a BOOLEAN. `n/a` is read as 0 just as a blank is, and so counts as empty. */
export function fillingOf(type: Type): RegExp {
  return isNumeric(type) ? /[0-9]/ : /[^ \t]/;
}

/** Each number and BOOLEAN gains a mark, and each nested record a record of marks. Blank text speaks for itself. */
export function withEmptyMarks(record: RecordType): RecordType {
  return recordType([...record.fields, ...marksFor(record)]);
}

export function withoutEmptyMarks(record: RecordType): RecordType {
  const fields = record.fields.filter(({ marksEmpty }) => marksEmpty === undefined);
  return fields.length < record.fields.length ? recordType(fields) : record;
}

function marksFor({ fields }: RecordType): Field[] {
  return fields.flatMap(({ name, type }, marksEmpty): Field | [] => {
    if (isNumeric(type) || type.kind === 'boolean') return { name, type: BOOLEAN, marksEmpty };
    const inner = type.kind === 'record' ? marksFor(type) : [];
    return inner.length > 0 ? { name, type: recordType(inner), marksEmpty } : [];
  });
}
