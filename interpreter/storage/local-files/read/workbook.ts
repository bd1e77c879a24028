/** Reads a worksheet of an xlsx file as rows of text. A formula gives the value that was last calculated for it. */
import { LIMITS, overLimit } from '../../../language/diagnostics/limits.js';
import { EclError } from '../../../language/values/error.js';
import { byteStringOf, decodeUtf8, trimRight } from '../../../language/values/text.js';
import { readMatches } from '../../formats/markup/tree-reader.js';
import type { TreeNode } from '../../formats/markup/tree.js';
import type { OpenFile } from '../../store/parts.js';
import type { GridRow } from '../cell.js';
import { numberShower, type Shower } from './number-formats.js';
import { ZipArchive } from './zip.js';

/** A spreadsheet keeps and shows no more digits of a number than this. */
export const KEPT_DIGITS = 15;

const EMPTY_ROW = new Array<string>(LIMITS.sheetColumns.most + 1).fill('');
const SHORT_GAP = 500;

const CONTENT = 'application/vnd.openxmlformats';

/** The list of parts that every release has saved. It marks a workbook as ours, until a spreadsheet saves it again. */
export const OWN_CONTENT_TYPES =
  '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">' +
  `<Default Extension="rels" ContentType="${CONTENT}-package.relationships+xml"/>` +
  `<Override PartName="/xl/workbook.xml" ContentType="${CONTENT}-officedocument.spreadsheetml.sheet.main+xml"/>` +
  `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${CONTENT}-officedocument.spreadsheetml.worksheet+xml"/>` +
  '</Types>';

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly part: string;
}

/** What one part of the archive says of another. */
interface Link {
  readonly id: string;
  readonly type: string;
  readonly part: string;
}

export class Workbook {
  readonly sheets: readonly Sheet[];
  /** The first formula of the sheet last read that had no value, as in a file that no spreadsheet has opened. */
  uncalculated: string | undefined;
  private readonly archive: ZipArchive;
  private readonly links: readonly Link[];
  /** Whether digits past a spreadsheet's are data, and not the noise of its arithmetic. */
  private readonly isExact: boolean;
  private readonly strings: readonly string[];
  private readonly showers: readonly Shower[];

  constructor(private readonly file: OpenFile) {
    this.archive = new ZipArchive(file);
    const main = partOfType(this.linksOf(''), 'officeDocument') || 'xl/workbook.xml';
    const [book] = main.endsWith('.bin') ? [] : this.nodes(main, 'workbook');
    if (!book) throw new EclError(`${file.name} is a zip archive, but not an xlsx workbook.`);
    this.links = this.linksOf(main);
    this.isExact = this.isOurs();
    const sheets = (child(book, 'sheets')?.children ?? []).map((sheet) => {
      const id = [...(sheet.attributes ?? [])].find(([name]) => name.endsWith(':id'))?.[1];
      const part = this.links.find((link) => link.id === id)?.part ?? '';
      return { name: attribute(sheet, 'name'), isHidden: /hidden/i.test(attribute(sheet, 'state')), part };
    });
    this.sheets = sheets.filter(({ part }) => !part.includes('chartsheets/'));
    this.strings = this.sharedStrings();
    const [styles] = this.nodes(partOfType(this.links, 'styles'), 'styleSheet');
    const custom = child(styles, 'numFmts')?.children ?? [];
    const codes = new Map(custom.map((format) => [attribute(format, 'numFmtId'), attribute(format, 'formatCode')]));
    const from1904 = isTrue(attribute(child(book, 'workbookPr'), 'date1904'));
    this.showers = (child(styles, 'cellXfs')?.children ?? []).map((style) => {
      const id = attribute(style, 'numFmtId');
      return numberShower(Number(id), codes.get(id), from1904);
    });
  }

  /** With no name, the first that is not hidden. */
  sheet(name: string | undefined): Sheet {
    const found = this.sheets.find((sheet) =>
      name === undefined ? !sheet.isHidden : sheet.name.toLowerCase() === name.toLowerCase(),
    );
    if (found) return found;
    const names = this.sheets.map((sheet) => sheet.name).join(', ');
    throw new EclError(`${this.file.name} has no sheet ${name ?? 'to show'}. Its sheets are: ${names}.`);
  }

  *rows({ part }: Sheet): Generator<GridRow, void> {
    let [line, gaps] = [0, 0];
    this.uncalculated = undefined;
    for (const row of this.nodes(part, 'worksheet/sheetData/row')) {
      line = Number(attribute(row, 'r')) || line + 1;
      let cells: string[] = [];
      let [isEmpty, width] = [true, 0];
      for (const cell of row.children.filter(({ name }) => name === 'c')) {
        const column = Math.min(columnIndex(attribute(cell, 'r')) ?? width, LIMITS.sheetColumns.most);
        const text = this.cellText(cell);
        width = Math.max(width, column + 1);
        // A cell that is only coloured may stand in the last column of every row.
        if (text !== '' || column < cells.length) {
          gaps += Math.max(column - cells.length, 0);
          cells = padded(cells, column + 1);
          cells[column] = text;
        }
        // Empty text that was written on purpose makes a row, where a cell that is only coloured does not.
        if (text !== '' || child(cell, 'is')?.children[0]?.text === '') isEmpty = false;
      }
      while (cells.at(-1) === '') cells.pop();
      if (gaps > LIMITS.workbookGaps.most) {
        const place = `By row ${line}, ${part} in ${this.file.name}`;
        throw new EclError(`${place} has ${overLimit(LIMITS.workbookGaps)}. Delete the values far to the right.`);
      }
      yield { cells, line, isEmpty };
    }
  }

  private cellText(cell: TreeNode): string {
    const [type, value = ''] = [attribute(cell, 't'), child(cell, 'v')?.text];
    if (type === 'inlineStr') return richText(child(cell, 'is'));
    if (value === '' && type !== 'str' && child(cell, 'f')) this.uncalculated ??= attribute(cell, 'r');
    if (value === '') return '';
    if (type === 's')
      return this.strings[Number(value)] ?? this.archive.damaged('a cell refers to text that is not there');
    if (type === 'b') return String(isTrue(value));
    if (type === 'd') return value.replace(/T00:00:00(?:\.0+)?Z?$/, '').replace('T', ' ');
    if ((type !== '' && type !== 'n') || Number.isNaN(Number(value))) return unescaped(value);
    // Some programs write more digits of a whole number than a spreadsheet would keep.
    if (/^-?\d{16,}$/.test(value)) return value;
    return (this.showers[Number(attribute(cell, 's'))] ?? String)(
      this.isExact ? Number(value) : asShown(Number(value)),
    );
  }

  /** The links of the archive itself are those of the part with no name. */
  private linksOf(part: string): Link[] {
    const list = part.replace(/(?<![^/])[^/]*$/, '_rels/$&.rels');
    return Array.from(this.nodes(list, 'Relationships/Relationship'), (link) => ({
      id: attribute(link, 'Id'),
      type: attribute(link, 'Type'),
      part: partAt(attribute(link, 'Target'), part),
    }));
  }

  private *nodes(part: string, nodePath: string): Generator<TreeNode, void> {
    const pieces = this.archive.open(part);
    if (!pieces && nodePath.startsWith('worksheet')) this.archive.damaged(`it lacks ${part}`);
    const options = { ignoreNamespaces: true, fileName: `${part} in ${this.file.name}` };
    for (const { node } of pieces ? readMatches(pieces, 'XML', nodePath, options) : []) yield node;
  }

  private isOurs(): boolean {
    let ending = '';
    for (const piece of this.archive.open('[Content_Types].xml') ?? [])
      ending = (ending + byteStringOf(piece)).slice(-OWN_CONTENT_TYPES.length);
    return ending === OWN_CONTENT_TYPES;
  }

  /** What people type is kept here, stray blanks and all. Only programs put text in the cells themselves. */
  private sharedStrings(): string[] {
    const [strings, part] = [new Array<string>(), partOfType(this.links, 'sharedStrings')];
    for (const item of this.nodes(part, 'sst/si')) {
      if (strings.push(trimRight(richText(item)).replace(/^ +/, '')) <= LIMITS.workbookStrings.most) continue;
      throw new EclError(`${part} in ${this.file.name} has ${overLimit(LIMITS.workbookStrings)}.`);
    }
    return strings;
  }
}

/** The cells, with empty ones added up to a width. A long gap is copied, which is far quicker than growing. */
function padded(cells: string[], width: number): string[] {
  if (width - cells.length > SHORT_GAP) return cells.concat(EMPTY_ROW.slice(cells.length, width));
  while (cells.length < width) cells.push('');
  return cells;
}

function partOfType(links: readonly Link[], type: string): string {
  return links.find((link) => link.type.endsWith(`/${type}`))?.part ?? '';
}

function isTrue(text: string): boolean {
  return /^\s*(?:1|true)\s*$/i.test(text);
}

/** The very largest numbers would round up to infinity. */
function asShown(value: number): number {
  const rounded = Number(value.toPrecision(KEPT_DIGITS));
  return Number.isFinite(rounded) ? rounded : value;
}

function child(node: TreeNode | undefined, name: string): TreeNode | undefined {
  return node?.children.find((each) => each.name === name);
}

function attribute(node: TreeNode | undefined, name: string): string {
  return decodeUtf8(node?.attributes?.get(`@${name}`) ?? '');
}

/** The text of all its runs, without the guides to pronunciation that Japanese files have. */
function richText(node: TreeNode | undefined): string {
  const runs = (node?.children ?? []).map((each) => (each.name === 'r' ? child(each, 't') : each));
  return unescaped(runs.map((run) => (run?.name === 't' ? run.text : '')).join(''));
}

function unescaped(bytes: string): string {
  return decodeUtf8(bytes)
    .replaceAll('\r\n', '\n')
    .replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** From 0, for a reference such as `AB12`. */
function columnIndex(reference: string): number | undefined {
  const letters = /^[A-Z]{1,9}/.exec(reference)?.[0];
  if (letters === undefined) return undefined;
  return Array.from(letters).reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** The name in the archive of what a link of the part `from` leads to. */
function partAt(target: string, from: string): string {
  const steps = target.startsWith('/') ? [] : from.split('/').slice(0, -1);
  for (const step of target.split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}
