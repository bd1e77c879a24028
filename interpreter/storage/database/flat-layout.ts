/** The records whose THOR files go to and from DuckDB as columns, with no rows in between. */
import type { RecordType, ScalarType, Type } from '../../language/types/type.js';

/** Generated code moves whole words, so it may read or write this far past the end of a row. */
export const OVERRUN = 16;

/** Whether each field is simply what the file holds next. */
export function isPlainRecord({ fields }: RecordType): boolean {
  return fields.every(
    ({ type, virtual, presentWhen, alien, lengthSize }) =>
      !virtual && !presentWhen && !alien && !lengthSize && (type.kind !== 'record' || isPlainRecord(type)),
  );
}

export function hasFlatCodec(record: RecordType): boolean {
  return isPlainRecord(record) && isCodecType(record);
}

export function isCodecType(type: Type): boolean {
  if (type.kind === 'record') return type.fields.every((field) => isCodecType(field.type));
  if (type.kind === 'integer') return type.storage === 'little';
  if (type.kind === 'string') return !type.ebcdic;
  return type.kind === 'utf8' ? type.length === undefined : type.kind === 'boolean' || type.kind === 'real';
}

/** The bytes that a field of a codec type takes. Undefined for text whose length stands before it. */
export function fixedSize(type: ScalarType): number | undefined {
  return 'size' in type ? type.size : 'length' in type ? type.length : type.kind === 'boolean' ? 1 : undefined;
}
