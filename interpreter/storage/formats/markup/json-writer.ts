/** Rows as JSON. Everything here returns a byte string. */
import {
  isScalar,
  isText,
  recordOf,
  type Field,
  type RecordType,
  type ScalarType,
  type Type,
} from '../../../language/types/type.js';
import type { Dictionary } from '../../../language/values/dictionary.js';
import { ALL, type Row, type Value } from '../../../language/values/value.js';
import { cached, isPresent } from '../fields.js';
import { scalarPrinter, tagsOf, type MarkupStyle, type Tags } from './markup.js';
import type { XmlFileOptions } from './xml-writer.js';

/** Gives the members that a value adds to an object: often one, but none or several for a field without a name. */
type MemberWriter = (value: Value) => string;

interface Style extends MarkupStyle {
  /** The platform writes a record that has attributes by another route, on which decimals are text. */
  readonly quotesDecimals: boolean;
}

const resultMembers = cached((record: RecordType) => jsonMembersWriter(record, {}));

/** One row as an object. */
export function rowToJson(row: Row, record: RecordType): string {
  return `{${resultMembers(record)(row)}}`;
}

/** Gives a row's members without the braces, as TOJSON does. */
export function jsonMembersWriter(record: RecordType, markup: MarkupStyle): MemberWriter {
  return recordWriter(record, { ...markup, quotesDecimals: markup.naming === 'file' && hasAttributes(record) });
}

function hasAttributes({ fields }: RecordType): boolean {
  return fields.some((field) => isAttribute(field) || (field.type.kind === 'record' && hasAttributes(field.type)));
}

function isAttribute({ xpath = '' }: Field): boolean {
  return xpath.startsWith('@');
}

function recordWriter(record: RecordType, style: Style): MemberWriter {
  const parts = record.fields.map((field, index) => ({
    field,
    index,
    write: memberWriter(field.type, tagsOf(field, style), style),
  }));
  parts.sort((a, b) => Number(isAttribute(b.field)) - Number(isAttribute(a.field)));
  return (value) => {
    const row = value as Row;
    let members = '';
    for (const { field, index, write } of parts) {
      const member = isPresent(field, row) ? write(row[index] as Value) : '';
      members += members && member ? `, ${member}` : member;
    }
    return members;
  };
}

/** The pieces of the file that `OUTPUT(..., JSON)` writes. */
export function* writeJson(rows: Iterable<Row>, record: RecordType, options: XmlFileOptions = {}): Iterable<string> {
  const { rowTag = 'Row', header, footer } = options;
  const write = jsonMembersWriter(record, { naming: 'file', ...options });
  if (rowTag) yield `${header ?? '{'}${/[^{ [:,\n]$/.test(header ?? '') ? ', ' : ''}${quote(rowTag)}: [`;
  else yield header ?? '[';
  let separator = '\n';
  for (const row of rows) {
    yield `${separator}{${write(row)}}`;
    separator = ',\n';
  }
  yield rowTag ? `\n]${footer ?? '}'}` : `\n${footer ?? ']'}`;
}

function memberWriter(type: Type, { name, item }: Tags, style: Style): MemberWriter {
  if (isScalar(type)) {
    const write = scalarWriter(type, style);
    const label = `${quote(name || '#value')}: `;
    return (value) => {
      const json = write(value);
      return json && label + json;
    };
  }
  if (type.kind === 'record') return nested(name, recordWriter(type, style));
  const write = elementWriter(type.kind === 'set' ? type.element : recordOf(type), style);
  return nested(name, (value) => {
    const members = type.kind === 'dictionary' ? (value as Dictionary).rows : (value as readonly Value[]);
    if (members === ALL) return '"All": true';
    return `${quote(item || '#value')}: [${members.map(write).filter(Boolean).join(', ')}]`;
  });
}

function elementWriter(type: Type | undefined, style: Style): (value: Value) => string {
  if (!type) return () => '';
  if (isScalar(type)) return scalarWriter(type, style);
  const write =
    type.kind === 'record' ? jsonMembersWriter(type, style) : memberWriter(type, { name: '', item: 'Item' }, style);
  return (value) => `{${write(value)}}`;
}

/** Integers of seven or eight bytes are quoted, since readers that use doubles would round them. */
function scalarWriter(type: ScalarType, style: Style): (value: Value) => string {
  const print = scalarPrinter(type, style);
  const isQuoted =
    isText(type) || (type.kind === 'integer' && type.size >= 7) || (type.kind === 'decimal' && style.quotesDecimals);
  return (value) => {
    const text = print(value);
    if (text === undefined) return '';
    return isQuoted || (type.kind === 'real' && !Number.isFinite(value)) ? quote(text) : text;
  };
}

function nested(path: string, write: MemberWriter): MemberWriter {
  if (!path) return write;
  const labels = path.split('/').map((name) => `${quote(name)}: {`);
  const [open, close] = [labels.join(''), '}'.repeat(labels.length)];
  return (value) => open + write(value) + close;
}

const SPECIAL = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^ -~]|["\\]/g;

/** UTF-8 passes through, and any other byte is taken as Latin-1. */
function quote(bytes: string): string {
  const escaped = bytes.replace(SPECIAL, (found) => {
    if (found.length > 1) return found;
    return found < '\x7f' ? JSON.stringify(found).slice(1, -1) : `\\u00${found.charCodeAt(0).toString(16)}`;
  });
  return `"${escaped}"`;
}
