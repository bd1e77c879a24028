/** Rows as XML. Everything here returns a byte string. */
import {
  isScalar,
  isUnicode,
  recordOf,
  type Field,
  type RecordType,
  type ScalarType,
  type Type,
} from '../../../language/types/type.js';
import type { Dictionary } from '../../../language/values/dictionary.js';
import { fnv32, FNV32_START } from '../../../language/values/hash.js';
import { bufferOf, encodeUtf8 } from '../../../language/values/text.js';
import { ALL, type Row, type Value } from '../../../language/values/value.js';
import { isPresent } from '../fields.js';
import { scalarPrinter, tagsOf, type MarkupStyle, type Tags } from './markup.js';
import { xmlEscaper } from './xml-text.js';

export interface XmlResult {
  readonly name: string;
  readonly kind?: string | undefined;
  readonly record: RecordType;
  readonly rows: Iterable<Row>;
  readonly noXpath?: boolean | undefined;
  readonly namespaces?: readonly (readonly [string, string])[] | undefined;
}

export interface XmlFileOptions extends MarkupStyle {
  readonly rowTag?: string | undefined;
  readonly header?: string | undefined;
  readonly footer?: string | undefined;
}

/** An element under construction. Attributes are gathered apart, since their fields may stand anywhere. */
interface Element {
  attributes: string;
  content: string;
}

type Writer = (value: Value, parent: Element) => void;

const escapeUtf8 = xmlEscaper({ utf8: true });

/** A workunit's result, as `ecl run` prints it. */
export function resultToXml(result: XmlResult): string {
  const style: MarkupStyle = { naming: result.noXpath ? 'ignoreXpath' : 'result' };
  const [only] = result.record.fields;
  const write = result.kind === 'value' && only ? valueWriter(only) : xmlRowWriter(result.record, 'Row', style);
  let xml = `<Dataset name='${escapeUtf8(encodeUtf8(result.name))}'${namespaceAttributes(result)}>\n`;
  for (const row of result.rows) xml += ` ${write(row)}\n`;
  return `${xml}</Dataset>\n`;
}

/** A lone value keeps the case of its result's name. */
function valueWriter(field: Field): (row: Row) => string {
  const tags = { ...tagsOf(field, {}), name: encodeUtf8(field.name).replaceAll(' ', '_') };
  const write = fieldWriter(field.type, tags, {});
  return (row) => `<Row>${fill(write, row[0] as Value).content}</Row>`;
}

/** A prefix that a tag uses and XMLNS does not declare gets a URI made up for it. */
function namespaceAttributes({ record, namespaces = [], noXpath }: XmlResult): string {
  const declared = new Map(namespaces);
  const undeclared = noXpath ? [] : [...new Set(prefixesIn(record))].filter((prefix) => !declared.has(prefix));
  return [...undeclared.map((prefix) => [prefix, `urn:hpccsystems:ecl:unknown:${prefix}`] as const), ...declared]
    .sort(([a], [b]) => slotOf(a) - slotOf(b))
    .map(([prefix, uri]) => ` xmlns${prefix && `:${encodeUtf8(prefix)}`}="${escapeUtf8(encodeUtf8(uri))}"`)
    .join('');
}

/** The platform lists the prefixes as they lie in a hash table of sixteen slots. */
function slotOf(prefix: string): number {
  return fnv32(FNV32_START, `${encodeUtf8(prefix) || 'xmlns'}\0`) % 16;
}

function prefixesIn(record: RecordType): string[] {
  return record.fields.flatMap(({ xpath = '', type }) => {
    const child = recordOf(type);
    // Only a plain path names a tag, and then by its first and last steps.
    const steps = /\[|.@/.test(xpath) ? [] : xpath.replace(/\/$/, '').split('/');
    const own = [steps[0], steps.at(-1)].flatMap((step = '') => /^@?([\w.-]+):/.exec(step)?.[1] ?? []);
    return [...own.filter((prefix) => !/^xml(ns)?$/.test(prefix)), ...(child ? prefixesIn(child) : [])];
  });
}

/** With an empty tag it gives only the row's fields, as TOXML does. */
export function xmlRowWriter(record: RecordType, tag: string, style: MarkupStyle): (row: Row) => string {
  const write = fieldWriter(record, { name: tag, item: '' }, style);
  return (row) => {
    const { attributes, content } = fill(write, row);
    return attributes + content;
  };
}

/** Gives a row's attributes and content apart, for an element that holds more than the row. */
export function xmlContentWriter(record: RecordType, style: MarkupStyle): (row: Row) => Element {
  const write = recordWriter(record, style);
  return (row) => fill(write, row);
}

/** The pieces of the file that `OUTPUT(..., XML)` writes. */
export function* writeXml(rows: Iterable<Row>, record: RecordType, options: XmlFileOptions = {}): Iterable<string> {
  const write = xmlRowWriter(record, options.rowTag ?? 'Row', { naming: 'file', ...options });
  yield options.header ?? '<Dataset>\n';
  for (const row of rows) yield `${write(row)}\n`;
  yield options.footer ?? '</Dataset>\n';
}

function fill(write: Writer, value: Value): Element {
  const element = { attributes: '', content: '' };
  write(value, element);
  return element;
}

function fieldWriter(type: Type, { name, item }: Tags, style: MarkupStyle): Writer {
  if (isScalar(type) && style.typed && /^[^@]/.test(name)) return typedWriter(type, name, style);
  if (isScalar(type)) {
    const print = scalarPrinter(type, style);
    const isAttribute = name.startsWith('@');
    const utf8 = isUnicode(type);
    const escape = xmlEscaper({ utf8, whiteSpace: isAttribute && !utf8 ? 'lineEnds' : undefined });
    return (value, parent) => {
      const text = print(value);
      if (text === undefined) return;
      if (isAttribute) parent.attributes += ` ${name.slice(1)}="${escape(text)}"`;
      else parent.content += name ? `<${name}>${escape(text)}</${name}>` : escape(text);
    };
  }
  if (type.kind === 'record') return nested(name, recordWriter(type, style), style);
  const memberType = type.kind === 'set' ? type.element : recordOf(type);
  const writeMember = memberType && fieldWriter(memberType, { name: item, item: 'Item' }, style);
  const writeList: Writer = (value, parent) => {
    const members = type.kind === 'dictionary' ? (value as Dictionary).rows : (value as readonly Value[]);
    if (members === ALL) parent.content += '<All/>';
    for (const member of members) writeMember?.(member, parent);
  };
  return nested(name, writeList, style);
}

const SCHEMA_TYPES: Partial<Record<Type['kind'], string>> = {
  boolean: 'boolean',
  real: 'double',
  decimal: 'decimal',
  data: 'base64Binary',
};

function typedWriter(type: ScalarType, name: string, style: MarkupStyle): Writer {
  const integer = type.kind === 'integer' ? (type.signed ? 'integer' : 'nonNegativeInteger') : undefined;
  const start = `<${name} xsi:type="xsd:${integer ?? SCHEMA_TYPES[type.kind] ?? 'string'}">`;
  const write = fieldWriter(type, { name: '', item: '' }, style);
  return (value, parent) => {
    const text = type.kind === 'data' ? bufferOf(value as string).toString('base64') : fill(write, value).content;
    parent.content += `${start}${text}</${name}>`;
  };
}

function recordWriter(record: RecordType, style: MarkupStyle): Writer {
  const parts = record.fields.map((field, index) => ({
    field,
    index,
    write: fieldWriter(field.type, tagsOf(field, style), style),
  }));
  return (value, parent) => {
    const row = value as Row;
    for (const { field, index, write } of parts) if (isPresent(field, row)) write(row[index] as Value, parent);
  };
}

/** Puts what `write` gives inside the tags of a path such as `books/book`. */
function nested(path: string, write: Writer, style: MarkupStyle): Writer {
  if (!path) return write;
  const slash = path.lastIndexOf('/');
  const tag = path.slice(slash + 1);
  const inner: Writer = (value, parent) => {
    const { attributes, content } = fill(write, value);
    const isShort = content === '' && style.naming === 'file';
    parent.content += isShort ? `<${tag}${attributes}/>` : `<${tag}${attributes}>${content}</${tag}>`;
  };
  return slash < 0 ? inner : nested(path.slice(0, slash), inner, style);
}
