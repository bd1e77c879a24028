import { present } from '../../../language/diagnostics/diagnostic.js';
import { LIMITS } from '../../../language/diagnostics/limits.js';
import { typeName } from '../../../language/types/names.js';
import {
  isScalar,
  isUnicode,
  STRING,
  stringType,
  UTF8,
  type RecordType,
  type ScalarType,
} from '../../../language/types/type.js';
import { converter } from '../../../language/values/cast.js';
import { defaultValue } from '../../../language/values/defaults.js';
import { fromEbcdic, toEbcdic } from '../../../language/values/ebcdic.js';
import { EclError } from '../../../language/values/error.js';
import { decodeUtf8, parseBoolean } from '../../../language/values/text.js';
import type { Row, Value } from '../../../language/values/value.js';
import { ByteWindow } from '../binary/byte-window.js';
import { fillingOf, withoutEmptyMarks } from '../empty-marks.js';
import { isPresent, virtualReader } from '../fields.js';
import type { CsvOptions } from './options.js';
import { CsvSplitter } from './splitter.js';
import { csvWarning } from './warning.js';

export type { CsvOptions };

/** The line being read. */
interface Line {
  readonly splitter: CsvSplitter;
  offset: number;
  nextColumn: number;
}

/** The rows of a CSV file. Missing columns are blank, and extra ones are ignored. */
export function* readCsv(chunks: Iterable<Uint8Array>, record: RecordType, options: CsvOptions = {}): Iterable<Row> {
  const read = recordReader(record, options);
  const stored = withoutEmptyMarks(record);
  const splitter = new CsvSplitter(inFileEncoding(options), countColumns(stored));
  const line: Line = { splitter, offset: 0, nextColumn: 0 };
  const longest = Math.max(options.maxLength ?? 0, LIMITS.csvLine.most);
  const window = new ByteWindow(chunks);
  try {
    let at = window.open();
    const warning = options.warn && csvWarning(window.text.slice(at), stored, options);
    if (warning) options.warn(warning);
    for (let lineNumber = 1; at < window.text.length || !window.isLast;) {
      const end = splitter.split(window.text, at);
      if (end - at > longest) {
        const hint = 'Check for an unclosed quote or the wrong TERMINATOR, or raise MAXLENGTH.';
        const place = `${options.fileName ? `${options.fileName}: ` : ''}Row ${lineNumber} of the CSV file`;
        throw new EclError(`${place} is longer than ${longest} bytes. ${hint}`, 99);
      }
      if (!window.isLast && end + splitter.lookahead > window.text.length) {
        window.advance(at);
        at = 0;
        continue;
      }
      line.offset = window.offset + at;
      line.nextColumn = 0;
      at = end;
      if (lineNumber++ > (options.heading ?? 0)) yield read(line);
    }
  } finally {
    window.close();
  }
}

/** Delimiters that the program gives are translated for an EBCDIC file. The default ones are not. */
function inFileEncoding(options: CsvOptions): CsvOptions {
  if (options.encoding !== 'ebcdic') return options;
  const { quotes, separators, terminators, escapes } = options;
  return {
    ...options,
    quotes: quotes?.map(toEbcdic),
    separators: separators?.map(toEbcdic),
    terminators: terminators?.map(toEbcdic),
    escapes: escapes?.map(toEbcdic),
  };
}

function countColumns(record: RecordType): number {
  const stored = record.fields.filter((field) => !field.virtual);
  return stored.reduce((count, { type }) => count + (type.kind === 'record' ? countColumns(type) : 1), 0);
}

function recordReader(record: RecordType, options: CsvOptions): (line: Line) => Row {
  const readers = record.fields.map((field): ((line: Line, row: Row) => Value) => {
    const { type, marksEmpty } = field;
    if (marksEmpty !== undefined) return markReader(record, marksEmpty, options);
    const readVirtual = virtualReader(field, options);
    if (readVirtual) return (line) => readVirtual(line.offset);
    if (type.kind !== 'record' && !isScalar(type)) {
      throw new EclError(`CSV cannot fill the field ${field.name}, which is a ${typeName(type)}.`);
    }
    const read = type.kind === 'record' ? recordReader(type, options) : columnReader(type, options);
    return field.presentWhen ? (line, row) => (isPresent(field, row) ? read(line) : defaultValue(type)) : read;
  });
  return (line) => {
    const row = new Array<Value>(readers.length);
    let index = 0;
    for (const read of readers) row[index++] = read(line, row);
    return row;
  };
}

function columnReader(type: ScalarType, options: CsvOptions): (line: Line) => Value {
  const convert = columnConverter(type, options);
  return (line) => convert(columnOf(line, line.nextColumn++));
}

function markReader({ fields }: RecordType, index: number, options: CsvOptions): (line: Line) => boolean {
  const filling = fillingOf(present(fields[index]).type);
  const asText = columnConverter(STRING, options);
  return (line) => !filling.test(asText(columnOf(line, index)) as string);
}

function columnOf({ splitter }: Line, index: number): string {
  return index < splitter.columnCount ? (splitter.columns[index] ?? '') : '';
}

function columnConverter(type: ScalarType, { encoding }: CsvOptions): (bytes: string) => Value {
  if (type.kind === 'boolean') return encoding === 'ebcdic' ? (bytes) => parseBoolean(fromEbcdic(bytes)) : parseBoolean;
  if (encoding === 'ebcdic') return converter(stringType('string', undefined, true), type);
  if (encoding === 'ascii' || (!encoding && !isUnicode(type))) return converter(STRING, type);
  const cast = converter(UTF8, type);
  return (bytes) => cast(decodeUtf8(bytes));
}
