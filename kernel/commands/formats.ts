// How `run` prints results and errors.
import {
  columnNames,
  encodeUtf8,
  positionOf,
  resultToXml,
  rowToCsv,
  rowToJson,
  xmlEscaper,
  type Diagnostic,
  type Result,
} from '../../interpreter/index.js';
import { layOut, NO_LIMITS } from '../render/table.js';
import { tableToText } from '../render/text-table.js';
import type { Format, Printing } from './run.js';

interface Writer {
  readonly write: (results: readonly Result[]) => Iterable<string>;
  /** `latin1` is for strings that hold one byte in each character. */
  readonly encoding: Printing['encoding'];
}

export const WRITERS: Readonly<Record<Format, Writer>> = {
  table: { write: writeTables, encoding: 'utf8' },
  xml: { write: (results) => results.filter(({ isUpToDate }) => !isUpToDate).map(resultToXml), encoding: 'latin1' },
  json: { write: writeJson, encoding: 'latin1' },
  csv: { write: writeCsv, encoding: 'latin1' },
};

const CSV_OPTIONS = { quotes: ['"'] };

const escapeXml = xmlEscaper({ utf8: true, whiteSpace: 'lineEnds' });

/** An error as one line of XML, in a byte string. */
export function exceptionToXml({ message, number, span }: Partial<Diagnostic>): string {
  const position = span && positionOf(span);
  const parts = { Code: number, Filename: span?.source.name, Line: position?.line, Message: message };
  const elements = Object.entries(parts).map(([tag, value]) =>
    value === undefined ? '' : `<${tag}>${escapeXml(encodeUtf8(String(value)))}</${tag}>`,
  );
  return `<Exception>${elements.join('')}</Exception>\n`;
}

function* writeTables(results: readonly Result[]): Iterable<string> {
  for (const [index, result] of results.entries()) {
    yield `${index > 0 ? '\n' : ''}${tableToText(layOut(result, NO_LIMITS))}\n`;
  }
}

function* writeJson(results: readonly Result[]): Iterable<string> {
  yield '{';
  for (const [index, { name, rows, record }] of results.entries()) {
    yield `${index > 0 ? ',' : ''}\n  ${encodeUtf8(JSON.stringify(name))}: [`;
    for (const [at, row] of rows.entries()) yield `${at > 0 ? ',' : ''}\n    ${rowToJson(row, record)}`;
    yield rows.length > 0 ? '\n  ]' : ']';
  }
  yield '\n}\n';
}

function* writeCsv(results: readonly Result[]): Iterable<string> {
  for (const [index, { rows, record }] of results.filter(({ kind }) => kind !== 'file').entries()) {
    yield `${index > 0 ? '\n' : ''}${encodeUtf8(columnNames(record).join(','))}\n`;
    for (const row of rows) yield rowToCsv(row, record, CSV_OPTIONS);
  }
}
