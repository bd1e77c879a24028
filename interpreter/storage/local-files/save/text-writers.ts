/** CSV and JSON as other programs expect them, a line at a time. */
import type { RecordType } from '../../../language/types/type.js';
import type { Row } from '../../../language/values/value.js';
import { cellText, Numeral, toJson, type Cell } from '../cell.js';
import { guardFormula } from '../notation.js';
import { cellMaker, flatColumns } from './saved-cells.js';

/** Whatever might be taken for a separator is quoted, since a reader has to guess which it is. */
const NEEDS_QUOTES = /[,;|\t"\r\n]|^ | $/;

export function* delimitedLines(rows: Iterable<Row>, record: RecordType, separator: string): Iterable<string> {
  const columns = flatColumns(record);
  yield `${columns.map(({ name }) => name).join(separator)}\n`;
  for (const row of rows) {
    const cells = columns.map(({ cell }) => delimitedCell(cell(row)));
    // With no quotes, a row of empty texts would be passed over as a blank line.
    yield `${cells.some(Boolean) ? '' : '""'}${cells.join(separator)}\n`;
  }
}

function delimitedCell(cell: Cell): string {
  if (cell instanceof Numeral) return cell.text;
  const text = guardFormula(cellText(cell));
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function* jsonLines(rows: Iterable<Row>, record: RecordType): Iterable<string> {
  // JSON has no numbers that are not finite.
  const toCell = cellMaker(record, (text) => (/\d/.test(text) ? new Numeral(text) : text));
  for (const row of rows) yield `${toJson(toCell(row))}\n`;
}

export function* jsonArray(rows: Iterable<Row>, record: RecordType): Iterable<string> {
  let before = '[';
  for (const line of jsonLines(rows, record)) {
    yield `${before}\n${line.slice(0, -1)}`;
    before = ',';
  }
  yield before === '[' ? '[]\n' : '\n]\n';
}

/** Joins short texts into blocks that are worth a write. */
export function* inBlocks(texts: Iterable<string>): Iterable<Uint8Array> {
  let block = '';
  for (const text of texts) {
    if ((block += text).length < 2 ** 16) continue;
    yield Buffer.from(block);
    block = '';
  }
  yield Buffer.from(block);
}
