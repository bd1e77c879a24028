/** From cells to the values of fields. What does not fit its field is an error, where a cast would give 0. */
import { typeName } from '../../../language/types/names.js';
import {
  isScalar,
  isText,
  isUnicode,
  STRING,
  UTF8,
  type Field,
  type NumericType,
  type RecordType,
  type ScalarType,
  type Type,
} from '../../../language/types/type.js';
import { converter } from '../../../language/values/cast.js';
import { Decimal } from '../../../language/values/decimal.js';
import { defaultValue } from '../../../language/values/defaults.js';
import { EclError } from '../../../language/values/error.js';
import { toInteger, wrapper } from '../../../language/values/integer.js';
import { hexToBytes, normalize } from '../../../language/values/text.js';
import type { Row, Value } from '../../../language/values/value.js';
import { asMembers, cellText, excerpt, isList, type Cell } from '../cell.js';
import { isGuarded, isoDate, plainNumber, truthOf } from '../notation.js';
import type { LocalOptions } from '../options.js';
import { declaredOrder, matchHeadings } from './headings.js';

/** The reader adds the place. */
export class Misfit extends Error {}

export type Convert = (cell: Cell) => Value;

/** The rows of a file may have many arrangements of members, but seldom more than this. */
const REMEMBERED_ARRANGEMENTS = 1000;

export function fieldConverter(field: Field, options: LocalOptions, prefix = ''): Convert {
  if (field.virtual ?? field.presentWhen ?? field.alien) {
    throw new EclError(`LOCALFILE cannot fill the field ${field.name}, which is virtual, in an IFBLOCK or of a TYPE.`);
  }
  if (field.marksEmpty !== undefined) {
    if (field.type.kind === 'record') return objectConverter(field.type, options, `${prefix}${field.name}.`);
    return (cell) => cell === null || cell === '' || cell === options.missing;
  }
  const convert = valueConverter(field.type, options, prefix + field.name);
  const blank = (field.cleared?.evaluate([]) as Value | undefined) ?? defaultValue(field.type);
  return (cell) => (cell === null || cell === '' ? blank : convert(cell));
}

/** Reads an object. A member that it lacks leaves its field blank. */
export function objectConverter(record: RecordType, options: LocalOptions, prefix = ''): (cell: Cell) => Row {
  const converters = record.fields.map((field) => fieldConverter(field, options, prefix));
  const arrangements = new Map<string, number[]>();
  return (cell) => {
    const members = asMembers(cell);
    const [names, cells] = [[...members.keys()], [...members.values()]];
    const key = JSON.stringify(names);
    const indexes = arrangements.get(key) ?? matchHeadings(record, names, options, prefix);
    if (arrangements.size < REMEMBERED_ARRANGEMENTS) arrangements.set(key, indexes);
    return converters.map((convert, index) => convert(cells[indexes[index] ?? -1] ?? null));
  };
}

function valueConverter(type: Type, options: LocalOptions, path: string): Convert {
  const misfit = (cell: Cell): never => {
    const name = isScalar(type) ? typeName(type) : type.kind.toUpperCase();
    throw new Misfit(`${excerpt(cellText(cell))}, which the ${name} field ${path} cannot hold`);
  };
  if (isScalar(type)) {
    const parse = scalarParser(type, options, path);
    const [blank, missing] = [defaultValue(type), isText(type) ? undefined : options.missing];
    return (cell) => (cell === null || cell === missing ? blank : (parse(cellText(cell)) ?? misfit(cell)));
  }
  if (type.kind === 'record') {
    const convert = objectConverter(type, options, `${path}.`);
    const takesValues = type.fields.some(({ name }) => name.toLowerCase() === 'value');
    return (cell) => (cell === null || cell instanceof Map || takesValues ? convert(cell) : misfit(cell));
  }
  const element = type.kind === 'set' ? type.element : type.kind === 'dataset' ? type.record : undefined;
  if (!element) throw new EclError(`LOCALFILE cannot fill the field ${path}, which is a ${typeName(type)}.`);
  const convert = valueConverter(element, options, path);
  return (cell) => (cell === null ? [] : isList(cell) ? cell.map(convert) : misfit(cell));
}

type Parse = (text: string) => Value | undefined;

function scalarParser(type: ScalarType, options: LocalOptions, path: string): Parse {
  if (type.kind === 'boolean') return truthOf;
  if (type.kind === 'integer' || type.kind === 'real' || type.kind === 'decimal') {
    const parse = numberParser(type);
    return (text) => {
      const number = plainNumber(text, options.decimal);
      return number === undefined ? undefined : parse(number);
    };
  }
  const cast = converter(isUnicode(type) ? UTF8 : STRING, type);
  if (type.kind === 'data') return (text) => (/^(?:[\da-f]{2})*$/i.test(text) ? cast(hexToBytes(text)) : undefined);
  const order = declaredOrder(options, path);
  return (given) => {
    if (order && given === options.missing) return cast('');
    const text = order
      ? isoDate(given, order)
      : normalize(options.guarded && isGuarded(given) ? given.slice(1) : given);
    return text === undefined || (!isUnicode(type) && /[\u0100-\uffff]/.test(text)) ? undefined : cast(text);
  };
}

function numberParser(type: NumericType): Parse {
  if (type.kind === 'real') return type.size === 4 ? (number) => Math.fround(Number(number)) : Number;
  if (type.kind === 'integer') {
    const wrap = wrapper(type);
    return (number) => {
      const digits = /^-?\d+(?=(?:\.0+)?$)/.exec(number)?.[0];
      if (digits === undefined) return undefined;
      const value = digits.length < 16 ? Number(digits) + 0 : toInteger(BigInt(digits));
      return wrap(value) === value ? value : undefined;
    };
  }
  return (number) => {
    const [, whole, fraction = ''] = /^(-?\d+)(?:\.(\d+))?$/.exec(number) ?? [];
    if (whole === undefined || /[1-9]/.test(fraction.slice(type.scale))) return undefined;
    const value = new Decimal(BigInt(whole + fraction.slice(0, type.scale).padEnd(type.scale, '0')), type.scale);
    const fits = value.fit(type.digits ?? 0, type.scale) === value && (type.signed || value.units >= 0n);
    return fits ? value : undefined;
  };
}
