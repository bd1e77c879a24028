/** Rows as `application/x-www-form-urlencoded`. What is nested is flattened into the names. */
import { isScalar, recordOf, type Type } from '../../../language/types/type.js';
import type { Dictionary } from '../../../language/values/dictionary.js';
import { ALL, type Row, type Value } from '../../../language/values/value.js';
import { isPresent } from '../fields.js';
import { scalarPrinter, tagsOf, type MarkupStyle, type Tags } from './markup.js';

/** `a[1].b`, `a[1][b]` or `a.1.b`. */
export const NOTATIONS = ['dot', 'bracket', 'esp'] as const;
export type Notation = (typeof NOTATIONS)[number];

/** Names, and places in lists counted from 0. */
export type FormPath = readonly (string | number)[];

type Writer = (value: Value, path: FormPath) => string[];

/** Gives the `name=value` pairs of a value that lies at a path. */
export function formWriter(type: Type, notation: Notation, style: MarkupStyle): Writer {
  if (isScalar(type)) {
    const print = scalarPrinter(type, style);
    return (value, path) => [`${nameOf(path, notation)}=${escape(print(value) ?? '')}`];
  }
  if (type.kind !== 'record') return listWriter(type, 'Item', notation, style);
  const writers = type.fields.map((field, index): Writer => {
    const write = fieldWriter(field.type, tagsOf(field, style), notation, style);
    return (row, path) => (isPresent(field, row as Row) ? write((row as Row)[index] as Value, path) : []);
  });
  return (row, path) => writers.flatMap((write) => write(row, path));
}

function fieldWriter(type: Type, { name, item }: Tags, notation: Notation, style: MarkupStyle): Writer {
  const isList = !isScalar(type) && type.kind !== 'record';
  const write = isList ? listWriter(type, item, notation, style) : formWriter(type, notation, style);
  const steps = name.split('/').filter(Boolean);
  return (value, path) => write(value, [...path, ...steps]);
}

function listWriter(type: Type, item: string, notation: Notation, style: MarkupStyle): Writer {
  const memberType = type.kind === 'set' ? type.element : recordOf(type);
  const write = memberType && formWriter(memberType, notation, style);
  return (value, path) => {
    const members = type.kind === 'dictionary' ? (value as Dictionary).rows : (value as readonly Value[]);
    if (members === ALL) return [`${nameOf([...path, 'All'], notation)}=true`];
    return members.flatMap((member, index) => write?.(member, [...path, item, index]) ?? []);
  };
}

function nameOf(path: FormPath, notation: Notation): string {
  const steps = path.filter((step) => step !== '');
  const written = steps.map((step, index) => {
    const isBracketed = notation === 'bracket' || (notation === 'dot' && typeof step === 'number');
    const text = escape(String(step));
    return index === 0 ? text : isBracketed ? `[${text}]` : `.${text}`;
  });
  return written.join('');
}

function escape(bytes: string): string {
  return bytes.replace(/\W/g, (byte) =>
    byte === ' ' ? '+' : `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}
