/** Rows as an inline DATASET for a person to read and edit. */
import { present } from '../../language/diagnostics/diagnostic.js';
import { typeName } from '../../language/types/names.js';
import { isScalar, isText, isUnicode, type RecordType, type ScalarType, type Type } from '../../language/types/type.js';
import type { Dictionary } from '../../language/values/dictionary.js';
import { isAscii, trimRight } from '../../language/values/text.js';
import { ALL, type Row, type Value } from '../../language/values/value.js';
import { scalarLiteral } from '../cluster/literals.js';

export function inlineDataset(rows: readonly Row[], record: RecordType): string {
  const lines = rows.map((row) => `\n  ${valueText(row, record)}`);
  return `DATASET([${lines.join(',')}${rows.length > 0 ? '\n' : ''}], ${layoutOf(record)})`;
}

/** The names and types alone. What else a RECORD can say is about how rows are stored. */
export function layoutOf(record: RecordType, isKeyed = false): string {
  const fields = record.fields.map(({ name, type }) => `${typeText(type)} ${name.toLowerCase()}`);
  return braced(fields, isKeyed ? record : undefined);
}

function typeText(type: Type): string {
  if (type.kind === 'record') return layoutOf(type);
  if (type.kind === 'dataset') return `DATASET(${layoutOf(type.record)})`;
  if (type.kind === 'dictionary') return `DICTIONARY(${layoutOf(type.record, true)})`;
  return type.kind === 'set' ? `SET OF ${type.element ? typeText(type.element) : 'INTEGER'}` : typeName(type);
}

function braced(items: readonly string[], { keyCount }: Partial<RecordType> = {}): string {
  const parts = [items.slice(0, keyCount), items.slice(keyCount ?? items.length)].filter(({ length }) => length > 0);
  return `{${parts.map((part) => part.join(', ')).join(' => ')}}`;
}

function valueText(value: Value, type: Type): string {
  if (isScalar(type)) return readableLiteral(isPadded(type) ? trimRight(value as string) : value, type);
  if (value === ALL) return 'ALL';
  const fieldsOf = (row: Row, { fields }: RecordType): string[] =>
    fields.map((field, index) => valueText(present(row[index]), field.type));
  if (type.kind === 'record') return braced(fieldsOf(value as Row, type));
  if (type.kind === 'dictionary')
    return `[${(value as Dictionary).rows.map((row) => braced(fieldsOf(row, type.record), type.record)).join(', ')}]`;
  const element = type.kind === 'dataset' ? type.record : type.kind === 'set' ? type.element : undefined;
  return `[${(value as readonly Value[]).map((item) => valueText(item, present(element))).join(', ')}]`;
}

function isPadded(type: ScalarType): boolean {
  const isPlain = isText(type) && ['string', 'qstring', 'unicode', 'utf8'].includes(type.kind);
  return isPlain && type.length !== undefined && !('ebcdic' in type && type.ebcdic);
}

/** As `scalarLiteral`, but with 1.5 for 1.5e+0, and with the letters of Unicode as they are. */
export function readableLiteral(value: Value, type: ScalarType): string {
  if (type.kind === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (type.kind === 'real' && Math.abs(value as number) < 1e15) {
    const text = Object.is(value, -0) ? '-0' : (value as number).toString();
    return /[.e]/.test(text) ? text : `${text}.0`;
  }
  const isLegible = isUnicode(type) && !isAscii(value as string) && !/[\p{C}\p{Zl}\p{Zp}]/u.test(value as string);
  return isLegible ? `U8'${(value as string).replace(/['\\]/g, '\\$&')}'` : scalarLiteral(value, type);
}
