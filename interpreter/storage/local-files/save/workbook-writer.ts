/** An xlsx file of one sheet. Text goes in as text, so it is never a formula. */
import { LIMITS } from '../../../language/diagnostics/limits.js';
import { zipLibrary } from '../../../language/packages.js';
import type { RecordType } from '../../../language/types/type.js';
import { EclError } from '../../../language/values/error.js';
import type { Row } from '../../../language/values/value.js';
import { cellText, excerpt, Numeral, type Cell } from '../cell.js';
import { KEPT_DIGITS, OWN_CONTENT_TYPES } from '../read/workbook.js';
import { flatColumns } from './saved-cells.js';
import { inBlocks } from './text-writers.js';

const PROLOG = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;

const link = (type: string, target: string): string =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">` +
  `<Relationship Id="rId1" Type="${LINKS}/${type}" Target="${target}"/></Relationships>`;

const FIXED_PARTS = {
  '[Content_Types].xml': OWN_CONTENT_TYPES,
  '_rels/.rels': link('officeDocument', 'xl/workbook.xml'),
  'xl/_rels/workbook.xml.rels': link('worksheet', 'worksheets/sheet1.xml'),
  'xl/workbook.xml':
    `<workbook xmlns="${MAIN}" xmlns:r="${LINKS}">` +
    '<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets></workbook>',
};

/** Throws if so many rows do not fit under a header. */
export function requireSheetRoom(count: number): void {
  if (count >= LIMITS.sheetRows.most) throw tooLarge(`${LIMITS.sheetRows.most - 1} rows under its header`);
}

export function* workbookBlocks(rows: Iterable<Row>, record: RecordType): Iterable<Uint8Array> {
  const { Zip, ZipDeflate } = zipLibrary();
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, block) => {
    if (error) throw error;
    ready.push(block);
  });
  const parts = Object.entries(FIXED_PARTS).map(([name, text]): [string, Iterable<string>] => [name, [PROLOG, text]]);
  for (const [name, texts] of [...parts, ['xl/worksheets/sheet1.xml', sheetXml(rows, record)] as const]) {
    const part = new ZipDeflate(name, { level: 3 });
    zip.add(part);
    for (const block of inBlocks(texts)) {
      part.push(block);
      yield* ready.splice(0);
    }
    part.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* ready;
}

function* sheetXml(rows: Iterable<Row>, record: RecordType): Iterable<string> {
  const columns = flatColumns(record);
  if (columns.length > LIMITS.sheetColumns.most) throw tooLarge(`${LIMITS.sheetColumns.most} columns`);
  const letters = columns.map((_, index) => columnLetters(index));
  const areReal = columns.map(({ type }) => type.kind === 'real');
  let line = 0;
  const rowXml = (cells: readonly Cell[]): string => {
    requireSheetRoom(line++);
    const xml = cells.map(
      (cell, index) => `<c r="${letters[index] ?? ''}${line}"${content(cell, areReal[index] ?? false)}</c>`,
    );
    return `<row r="${line}">${xml.join('')}</row>`;
  };
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  yield `${PROLOG}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">${frozen}</sheetView></sheetViews>`;
  yield `<sheetData>${rowXml(columns.map(({ name }) => name))}`;
  for (const row of rows) yield rowXml(columns.map(({ cell }) => cell(row)));
  yield '</sheetData></worksheet>';
}

/** A number that a spreadsheet would round goes in as text. */
function content(cell: Cell, isReal: boolean): string {
  if (typeof cell === 'boolean') return ` t="b"><v>${Number(cell)}</v>`;
  const text = cellText(cell);
  const isExact = (): boolean =>
    isReal ? /\d/.test(text) : text.replace(/^[-0.]+|\./g, '').length <= KEPT_DIGITS && String(Number(text)) === text;
  if (cell instanceof Numeral && isExact()) return `><v>${text}</v>`;
  if (text.length > LIMITS.sheetCell.most)
    throw tooLarge(`${LIMITS.sheetCell.most} characters in a cell, unlike ${excerpt(text)}`);
  const escaped = text
    .replace(/_(?=x[\da-f]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/giu, (character) => `_x${hex(character)}_`)
    .replace(/[&<>]/g, (character) => `&#x${hex(character)};`);
  return ` t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is>`;
}

function hex(character: string): string {
  return character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
}

function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

function tooLarge(limit: string): EclError {
  return new EclError(`A worksheet holds at most ${limit}. Save it as .csv or .parquet.`);
}
