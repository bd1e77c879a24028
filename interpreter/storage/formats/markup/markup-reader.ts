/** Rows from XML and JSON. Each field is found by its XPATH, or else by its name in lower case. */
import {
  isScalar,
  STRING,
  UTF8,
  type Field,
  type RecordType,
  type ScalarType,
  type SetType,
} from '../../../language/types/type.js';
import { converter } from '../../../language/values/cast.js';
import { defaultValue } from '../../../language/values/defaults.js';
import { Dictionary } from '../../../language/values/dictionary.js';
import { EclError } from '../../../language/values/error.js';
import {
  decodeUtf8,
  encodeUtf8,
  hexToBytes,
  isAscii,
  normalize,
  parseBoolean,
  readableText,
} from '../../../language/values/text.js';
import { ALL, type Row, type Value } from '../../../language/values/value.js';
import { isPresent, virtualReader, type Origin } from '../fields.js';
import { parseTree, readMatches, type Language, type TreeOptions } from './tree-reader.js';
import { matchesAt, parseXPath, textAt, type Match } from './xpath.js';

export interface MarkupOptions extends TreeOptions, Origin {
  /** The path of the rows, in UTF-8. By default, where OUTPUT puts them. */
  readonly rowPath?: string | undefined;
}

type Reader = (match: Match) => Value;

export function readXml(chunks: Iterable<Uint8Array>, record: RecordType, options: MarkupOptions = {}): Iterable<Row> {
  return readRows(readMatches(chunks, 'XML', options.rowPath ?? 'Dataset/Row', options), record, options);
}

export function readJson(chunks: Iterable<Uint8Array>, record: RecordType, options: MarkupOptions = {}): Iterable<Row> {
  return readRows(readMatches(chunks, 'JSON', options.rowPath ?? 'Row', options), record, options);
}

function* readRows(matches: Iterable<Match>, record: RecordType, origin: Origin): Iterable<Row> {
  const read = matchReader(record, origin);
  for (const match of matches) yield read(match);
}

/** FROMXML and FROMJSON: the row that the root of a text holds. */
export function textReader(record: RecordType, language: Language, options?: TreeOptions): (text: string) => Row {
  const read = matchReader(record);
  return (text) => read(parseTree(encodeUtf8(text), language, options));
}

/** Reads a row from a node. The paths of its fields all start with `prefix`. */
export function matchReader(record: RecordType, origin: Origin = {}, prefix = ''): (match: Match) => Row {
  const parts = record.fields.map((field) => ({ field, read: fieldReader(field, origin, prefix) }));
  return (match) => {
    const row: Value[] = [];
    for (const { field, read } of parts) row.push(isPresent(field, row) ? read(match) : defaultValue(field.type));
    return row;
  };
}

function fieldReader(field: Field, origin: Origin, prefix: string): Reader {
  const readVirtual = virtualReader(field, origin);
  if (readVirtual) return ({ node }) => readVirtual(node.offset);
  const { type } = field;
  const path = encodeUtf8(field.xpath ?? field.name.toLowerCase());
  if (isScalar(type)) return scalarReader(type, prefix + path, field);
  if (type.kind === 'record') return matchReader(type, origin, prefix + path.replace(/(?<=[^/])$/, '/'));
  if (type.kind === 'set') return setReader(type, prefix, field.xpath === undefined ? `${path}/Item` : path);
  if (type.kind !== 'dataset' && type.kind !== 'dictionary') return () => defaultValue(type);
  const rowPath = parseXPath(prefix + (field.xpath === undefined ? `${path}/Row` : path.replace(/^\/(?!\/)/, '')));
  const readRow = matchReader(type.record);
  const read = (match: Match): Row[] => matchesAt(match, rowPath).map(readRow);
  return type.kind === 'dataset' ? read : (match) => new Dictionary(type.record, read(match));
}

/** The path is `item`, `container/item` or `container/item/value`. Only a container can hold `<All/>`. */
function setReader({ element }: SetType, prefix: string, path: string): Reader {
  if (!element) return () => [];
  const steps = path.split(/\/(?![^[]*\])/);
  const [container = '', item = '', ...value] = steps.length > 1 ? steps : ['', ...steps];
  const containerPath = prefix + (container && `${container}/`);
  const [itemPath, allPath] = [parseXPath(containerPath + item), parseXPath(`${containerPath}All`)];
  const read = fieldReader({ name: item, type: element, xpath: decodeUtf8(value.join('/')) }, {}, '');
  return (match) => (container && matchesAt(match, allPath).length > 0 ? ALL : matchesAt(match, itemPath).map(read));
}

function scalarReader(type: ScalarType, path: string, { xmlDefault, cleared }: Field): Reader {
  const xpath = parseXPath(path);
  const convert = markupConverter(type);
  const declared =
    xmlDefault === undefined ? (cleared?.evaluate([]) as Value | undefined) : convert(encodeUtf8(xmlDefault));
  const missing = declared ?? defaultValue(type);
  return (match) => {
    const text = textAt(match, xpath);
    return text === undefined ? missing : convert(text);
  };
}

/** Gives the value of some UTF-8 bytes in XML or JSON. DATA is in hexadecimal. */
export function markupConverter(type: ScalarType): (bytes: string) => Value {
  if (type.kind === 'boolean') return parseBoolean;
  if (type.kind === 'data') {
    const fit = converter(STRING, type);
    return (bytes) => fit(hexToBytes(bytes));
  }
  const cast = converter(UTF8, type);
  if (type.kind === 'integer') return (bytes) => cast(bytes.trimStart());
  return type.kind === 'unicode' ? (bytes) => cast(normalize(textOf(bytes))) : (bytes) => cast(textOf(bytes));
}

function textOf(bytes: string): string {
  if (isAscii(bytes)) return bytes;
  const text = readableText(bytes);
  if (text === bytes) throw new EclError(`'${text.slice(0, 60)}' is not UTF-8. Save the file as UTF-8.`);
  return text;
}
