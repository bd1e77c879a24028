import { isScalar, STRING, type RecordType, type Type } from '../types/type.js';
import { converter } from './cast.js';
import { Dictionary } from './dictionary.js';
import type { Row, Value } from './value.js';

const defaults = new WeakMap<Type, Value>();

/** What `SELF := []` leaves in a field of the type. */
export function defaultValue(type: RecordType): Row;
export function defaultValue(type: Type): Value;
export function defaultValue(type: Type): Value {
  let value = defaults.get(type);
  if (value === undefined) defaults.set(type, (value = clearedValue(type)));
  return value;
}

function clearedValue(type: Type): Value {
  if (isScalar(type)) return converter(STRING, type)('');
  switch (type.kind) {
    case 'record':
      return type.fields.map((field) => (field.cleared?.evaluate([]) as Value | undefined) ?? defaultValue(field.type));
    case 'transform':
      return defaultValue(type.record);
    case 'dictionary':
      return new Dictionary(type.record, []);
    default:
      return [];
  }
}
