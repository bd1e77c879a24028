/** Reads a worksheet of an xlsx file as rows of text. A formula gives the value that was last calculated for it. */
import { zipLibrary } from '../../../language/packages.js';
import { EclError } from '../../../language/values/error.js';
import { decodeUtf8 } from '../../../language/values/text.js';
import { readMatches } from '../../formats/markup/tree-reader.js';
import type { TreeNode } from '../../formats/markup/tree.js';
import type { OpenFile } from '../../store/parts.js';
import type { GridRow } from '../cell.js';
import { numberShower, type Shower } from './number-formats.js';

const PIECE_SIZE = 2 ** 16;
export const MOST_COLUMNS = 16_384;

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly part: string;
}

export class Workbook {
  readonly sheets: readonly Sheet[];
  /** The first formula of the sheet last read that had no value, as in a file that no spreadsheet has opened. */
  uncalculated: string | undefined;
  private readonly bytes: Buffer;
  private readonly links: readonly TreeNode[];
  private readonly strings: readonly string[];
  private readonly showers: readonly Shower[];

  constructor(private readonly file: OpenFile) {
    this.bytes = Buffer.concat([...file.chunks()]);
    const [book] = this.nodes('xl/workbook.xml', 'workbook');
    if (!book) throw new EclError(`${file.name} is a zip archive, but not an xlsx workbook.`);
    this.links = [...this.nodes('xl/_rels/workbook.xml.rels', 'Relationships/Relationship')];
    const sheets = (child(book, 'sheets')?.children ?? []).map((sheet) => {
      const id = [...(sheet.attributes ?? [])].find(([name]) => name.endsWith(':id'))?.[1];
      const part = this.partWhere((link) => attribute(link, 'Id') === id);
      return { name: attribute(sheet, 'name'), isHidden: /hidden/i.test(attribute(sheet, 'state')), part };
    });
    this.sheets = sheets.filter(({ part }) => !part.includes('chartsheets/'));
    // What people type is kept here, stray blanks and all. Only programs put text in the cells themselves.
    this.strings = Array.from(this.nodes(this.partOfType('sharedStrings'), 'sst/si'), (item) =>
      richText(item).replace(/^ +| +$/g, ''),
    );
    const [styles] = this.nodes(this.partOfType('styles'), 'styleSheet');
    const custom = child(styles, 'numFmts')?.children ?? [];
    const codes = new Map(custom.map((format) => [attribute(format, 'numFmtId'), attribute(format, 'formatCode')]));
    const from1904 = /^(1|true)$/.test(attribute(child(book, 'workbookPr'), 'date1904'));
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
    let line = 0;
    this.uncalculated = undefined;
    for (const row of this.nodes(part, 'worksheet/sheetData/row')) {
      line = Number(attribute(row, 'r')) || line + 1;
      const cells: string[] = [];
      let isEmpty = true;
      for (const cell of row.children.filter(({ name }) => name === 'c')) {
        const column = Math.min(columnIndex(attribute(cell, 'r')) ?? cells.length, MOST_COLUMNS);
        while (cells.length < column) cells.push('');
        const text = (cells[column] = this.cellText(cell));
        // Empty text that was written on purpose makes a row, where a cell that is only coloured does not.
        if (text !== '' || child(cell, 'is')?.children[0]?.text === '') isEmpty = false;
      }
      while (cells.at(-1) === '') cells.pop();
      yield { cells, line, isEmpty };
    }
  }

  private cellText(cell: TreeNode): string {
    const [type, value = ''] = [attribute(cell, 't'), child(cell, 'v')?.text];
    if (type === 'inlineStr') return richText(child(cell, 'is'));
    if (value === '' && type !== 'str' && child(cell, 'f')) this.uncalculated ??= attribute(cell, 'r');
    if (value === '') return '';
    if (type === 's') return this.strings[Number(value)] ?? this.damaged('a cell refers to text that is not there');
    if (type === 'b') return String(value === '1');
    if (type === 'd') return value.replace(/T00:00:00(?:\.0+)?Z?$/, '').replace('T', ' ');
    if (type !== '' && type !== 'n') return unescaped(value);
    // Some programs write more digits of a whole number than a spreadsheet would keep.
    if (/^-?\d{16,}$/.test(value)) return value;
    return (this.showers[Number(attribute(cell, 's'))] ?? String)(Number(value));
  }

  private partOfType(type: string): string {
    return this.partWhere((link) => attribute(link, 'Type').endsWith(`/${type}`));
  }

  private partWhere(test: (link: TreeNode) => boolean): string {
    return partAt(attribute(this.links.find(test), 'Target'));
  }

  private *nodes(part: string, nodePath: string): Generator<TreeNode, void> {
    const bytes = this.unzip(part);
    if (!bytes && nodePath.startsWith('worksheet')) this.damaged(`it lacks ${part}`);
    if (!bytes) return;
    const pieces = Array.from({ length: Math.ceil(bytes.length / PIECE_SIZE) }, (_, index) =>
      bytes.subarray(index * PIECE_SIZE, (index + 1) * PIECE_SIZE),
    );
    const options = { ignoreNamespaces: true, fileName: `${part} in ${this.file.name}` };
    for (const { node } of readMatches(pieces, 'XML', nodePath, options)) yield node;
  }

  private unzip(part: string): Uint8Array | undefined {
    const filter = ({ name }: { name: string }): boolean =>
      name.replaceAll('\\', '/').toLowerCase() === part.toLowerCase();
    try {
      return Object.values(zipLibrary().unzipSync(this.bytes, { filter }))[0];
    } catch (error) {
      return this.damaged((error as Error).message);
    }
  }

  private damaged(reason: string): never {
    throw new EclError(`${this.file.name} is damaged: ${reason}.`);
  }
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
  const letters = /^[A-Z]+/.exec(reference)?.[0];
  if (letters === undefined) return undefined;
  return Array.from(letters).reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** The name in the archive of what a link of the workbook leads to. */
function partAt(target: string): string {
  const steps = target.startsWith('/') ? [] : ['xl'];
  for (const step of target.split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}
