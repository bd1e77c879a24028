/** Rows as CSV. Everything here returns a byte string. */
import {
  isScalar,
  isUnicode,
  recordOf,
  STRING,
  UNSIGNED4,
  type RecordType,
  type ScalarType,
  type Type,
} from '../../../language/types/type.js';
import { converter } from '../../../language/values/cast.js';
import type { Dictionary } from '../../../language/values/dictionary.js';
import { EclError } from '../../../language/values/error.js';
import { encodeUtf8, trimLeft, trimRight } from '../../../language/values/text.js';
import { ALL, type Row, type Value } from '../../../language/values/value.js';
import { cached, isPresent } from '../fields.js';
import type { CsvOptions } from './options.js';

type Writer = (value: Value, columns: string[]) => void;

const DEFAULTS: CsvOptions = {};
const rowWriters = cached((options: CsvOptions) => cached((record: RecordType) => rowWriter(record, options)));

/** One line, with its terminator. */
export function rowToCsv(row: Row, record: RecordType, options = DEFAULTS): string {
  return rowWriters(options)(record)(row);
}

/** The pieces of the file that `OUTPUT(..., CSV)` writes. */
export function* writeCsv(rows: Iterable<Row>, record: RecordType, options = DEFAULTS): Iterable<string> {
  const { separator, terminator, quote } = delimiters(options);
  const ended = (text: string): string => (quote && !text.endsWith(terminator) ? text + terminator : text);
  const { header, footer } = options;
  const write = rowWriter(record, options);
  if (header) yield header === true ? columnNames(record).join(separator) + terminator : ended(header);
  for (const row of rows) yield write(row);
  if (footer) yield ended(footer);
}

/** The names in a heading line. The fields of a nested record are named `outer.inner`. */
export function columnNames(record: RecordType, format = (name: string): string => name): string[] {
  return record.fields.flatMap(({ name, type }) => {
    const own = format(name.toLowerCase());
    return type.kind === 'record' ? columnNames(type, format).map((inner) => `${own}.${inner}`) : [own];
  });
}

function delimiters(options: CsvOptions): { separator: string; terminator: string; quote: string } {
  const { separators = [','], terminators = ['\n'], quotes = [] } = options;
  return { separator: separators[0] ?? '', terminator: terminators[0] ?? '', quote: quotes[0] ?? '' };
}

function rowWriter(record: RecordType, options: CsvOptions): (row: Row) => string {
  if (options.encoding === 'ebcdic') throw new EclError('Writing CSV as EBCDIC is not supported.', 99);
  const { separator, terminator } = delimiters(options);
  const write = columnWriter(record, options);
  return (row) => {
    const columns: string[] = [];
    write(row, columns);
    return columns.join(separator) + terminator;
  };
}

/** Whatever is nested is spread over further columns. A child dataset starts with its count, and a set does not. */
function columnWriter(type: Type, options: CsvOptions): Writer {
  if (isScalar(type)) return scalarWriter(type, options);
  if (type.kind === 'record') {
    const parts = type.fields.map((field, index) => ({ field, index, write: columnWriter(field.type, options) }));
    return (value, columns) => {
      const row = value as Row;
      for (const { field, index, write } of parts) if (isPresent(field, row)) write(row[index] as Value, columns);
    };
  }
  const memberType = type.kind === 'set' ? type.element : recordOf(type);
  const write = memberType && columnWriter(memberType, options);
  const writeCount = scalarWriter(UNSIGNED4, options);
  return (value, columns) => {
    const members = type.kind === 'dictionary' ? (value as Dictionary).rows : (value as readonly Value[]);
    if (type.kind !== 'set') writeCount(members.length, columns);
    else if (members === ALL) columns.push('ALL');
    for (const member of members) write?.(member, columns);
  };
}

function scalarWriter(type: ScalarType, options: CsvOptions): Writer {
  const { encoding } = options;
  if (type.kind === 'boolean' && !encoding) return (value, columns) => columns.push(value ? '1' : '0');
  const keepsUnicode = isUnicode(type) && encoding !== 'ascii';
  const toText = keepsUnicode ? String : converter(type, STRING);
  const encode = keepsUnicode || encoding === 'unicode' ? encodeUtf8 : String;
  const protect = (type.kind === 'integer' || type.kind === 'real') && !encoding ? String : quoter(options);
  return (value, columns) => columns.push(protect(encode(trimRight(toText(value) as string))));
}

/** With QUOTE, text loses its leading blanks too, and is quoted only when it holds a delimiter. */
function quoter(options: CsvOptions): (text: string) => string {
  const { separator, terminator, quote } = delimiters(options);
  if (!quote) return (text) => text;
  const special = [separator, terminator, quote].filter(Boolean);
  return (text) => {
    const trimmed = trimLeft(text);
    if (!special.some((delimiter) => trimmed.includes(delimiter))) return trimmed;
    return quote + trimmed.split(quote).join(quote + quote) + quote;
  };
}
