import type { RecordType, Type } from '../../language/types/type.js';
import type { Row, Value } from '../../language/values/value.js';

/** A field that is not itself a record. */
export interface FlatField {
  /** As a filter or a SORT would name it, in lower case: `address.city`. */
  readonly name: string;
  readonly type: Type;
  readonly valueIn: (row: Row) => Value;
}

/** The fields of a record, with those of nested records in their place. */
export function flatFieldsOf({ fields }: RecordType): FlatField[] {
  return fields.flatMap(({ name, type }, index): FlatField | FlatField[] => {
    const own = { name: name.toLowerCase(), type, valueIn: (row: Row) => row[index] as Value };
    if (type.kind !== 'record') return own;
    return flatFieldsOf(type).map((inner) => ({
      name: `${own.name}.${inner.name}`,
      type: inner.type,
      valueIn: (row) => inner.valueIn(row[index] as Row),
    }));
  });
}
