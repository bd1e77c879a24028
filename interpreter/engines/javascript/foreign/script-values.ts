/** ECL values as JavaScript and Python see them: rows are objects, and sets and datasets are arrays. */
import type { Signature } from '../../../language/foreign/signature.js';
import { typeName } from '../../../language/types/names.js';
import {
  INTEGER,
  isString,
  isText,
  REAL,
  recordOf,
  STRING,
  stringType,
  UNICODE,
  UNSIGNED,
  type RecordType,
  type ScalarType,
  type Type,
} from '../../../language/types/type.js';
import { converter } from '../../../language/values/cast.js';
import { defaultValue } from '../../../language/values/defaults.js';
import { Dictionary } from '../../../language/values/dictionary.js';
import { EclError } from '../../../language/values/error.js';
import { toInteger } from '../../../language/values/integer.js';
import { bufferOf, byteStringOf, decodeUtf8, normalize } from '../../../language/values/text.js';
import { ALL, type Row, type Value } from '../../../language/values/value.js';
import { isPresent } from '../../../storage/formats/fields.js';

type Reader = (value: unknown) => Value;

/** Thrown where a script's value does not fit. `path` grows as it passes out through the fields. */
class Misfit extends Error {
  readonly path: string[] = [];
}

/** A number in decimal digits, which a double could not hold exactly. */
export class DecimalText {
  constructor(readonly digits: string) {}
}

export function scriptWriter(type: Type): (value: Value) => unknown {
  if (type.kind === 'data') return (value) => [...bufferOf(value as string)];
  if (type.kind === 'decimal') return converter(type, REAL);
  if (isString(type)) return converter(type, STRING);
  if (type.kind === 'record') {
    const fields = type.fields.map((field) => [field.name.toLowerCase(), scriptWriter(field.type)] as const);
    return (row) =>
      Object.fromEntries(fields.map(([name, write], index) => [name, write((row as Row)[index] as Value)]));
  }
  const member = type.kind === 'set' ? type.element : recordOf(type);
  if (!member) return (value) => value;
  const write = scriptWriter(member);
  return (value) => {
    if (value === ALL) throw new EclError('The set ALL cannot be passed to a script.');
    return Array.from(value instanceof Dictionary ? value.rows : (value as Iterable<Value>), write);
  };
}

/** Gives the function's result from what its script returned. */
export function resultReader({ name, span, result }: Signature): (value: unknown) => Value | undefined {
  if (result.type.kind === 'action') return () => undefined;
  const read = reader(result.type);
  return (value) => {
    try {
      return read(value);
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      const place = error.path.length > 0 ? ` in the field ${error.path.join('.')}` : '';
      throw new EclError(`${name} returned ${error.message}${place}.`, 0, span);
    }
  };
}

function reader(type: Type): Reader {
  switch (type.kind) {
    case 'record':
      return rowReader(type);
    case 'transform':
      return rowReader(type.record);
    case 'set':
      return type.element ? membersReader(type.element, 'a SET') : () => [];
    case 'dataset':
      return membersReader(type.record, 'a DATASET');
    case 'dictionary': {
      const read = membersReader(type.record, 'a DICTIONARY');
      return (value) => new Dictionary(type.record, read(value) as Row[]);
    }
    case 'action':
    case 'opaque':
      throw new Error(`${type.kind} is not a value`);
    default:
      return scalarReader(type);
  }
}

function scalarReader(type: ScalarType): Reader {
  const wanted = typeName(type);
  if (type.kind === 'boolean') return (value) => (typeof value === 'boolean' ? value : misfit(value, wanted));
  const fromText = converter(UNICODE, type.kind === 'data' ? STRING : type);
  if (isText(type)) {
    const fromBytes = converter(stringType('data'), isString(type) ? type : STRING);
    return (value) => {
      if (typeof value === 'string' && type.kind !== 'data') return fromText(normalize(value));
      const isBytes = ArrayBuffer.isView(value) || (type.kind === 'data' && Array.isArray(value));
      if (!isBytes) return misfit(value, wanted);
      const bytes = byteStringOf(Buffer.from(value as Uint8Array));
      return isString(type) ? fromBytes(bytes) : fromText(normalize(decodeUtf8(bytes)));
    };
  }
  const [fromReal, fromSigned, fromUnsigned] = [
    converter(REAL, type),
    converter(INTEGER, type),
    converter(UNSIGNED, type),
  ];
  return (value) => {
    if (typeof value === 'boolean') return fromSigned(Number(value));
    if (typeof value === 'number') return Number.isSafeInteger(value) ? fromSigned(value + 0) : fromReal(value);
    if (value instanceof DecimalText) return fromText(value.digits);
    if (typeof value !== 'bigint') return misfit(value, wanted);
    if (type.kind === 'real') return fromReal(Number(value));
    if (type.kind === 'decimal') return fromText(String(value));
    if (value < -(2n ** 63n) || value >= 2n ** 64n) return misfit(value, wanted);
    return (value < 0n ? fromSigned : fromUnsigned)(toInteger(value));
  };
}

function membersReader(type: Type, wanted: string): Reader {
  const read = reader(type);
  return (value) =>
    isObject(value) && Symbol.iterator in value ? Array.from(value as Iterable<unknown>, read) : misfit(value, wanted);
}

/** A row is an array of its fields in order, or an object with their names. One of a single field may be just its value. */
function rowReader(record: RecordType): Reader {
  const parts = record.fields.map((field) => ({ field, key: field.name.toLowerCase(), read: reader(field.type) }));
  const valuesOf = (value: unknown): readonly unknown[] => {
    if (Array.isArray(value) && value.length === parts.length) return value;
    if (isObject(value) && !(Symbol.iterator in value || value instanceof DecimalText)) {
      const byName = new Map(Object.entries(value).map(([name, each]) => [name.toLowerCase(), each as unknown]));
      return parts.map(({ key }) => byName.get(key));
    }
    return parts.length === 1 ? [value] : misfit(value, `a row of ${parts.length} fields`);
  };
  return (value) => {
    const values = valuesOf(value);
    const row: Value[] = [];
    for (const { field, read } of parts) {
      try {
        const given = values[row.length];
        row.push(given !== null && isPresent(field, row) ? read(given) : defaultValue(field.type));
      } catch (error) {
        if (error instanceof Misfit) error.path.unshift(field.name);
        throw error;
      }
    }
    return row;
  };
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function misfit(value: unknown, wanted: string): never {
  throw new Misfit(`${describe(value)} where ${wanted} is declared`);
}

function describe(value: unknown): string {
  if (value === undefined || value === null) return 'nothing';
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'string') return `the text '${value.slice(0, 40)}'`;
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  return ArrayBuffer.isView(value) ? 'bytes' : 'an object';
}
