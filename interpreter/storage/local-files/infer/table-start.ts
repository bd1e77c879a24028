/** Finds a file's separator, and where its table starts, from its first rows. */
import { EclError } from '../../../language/values/error.js';
import type { OpenFile } from '../../store/parts.js';
import { excerpt, type GridRow } from '../cell.js';
import { plainNumber } from '../notation.js';
import type { ReadHints } from '../options.js';
import { DelimitedReader, USUAL_SEPARATORS } from '../read/delimited.js';

const SAMPLE_ROWS = 200;

export function sampleOf(rows: Iterable<GridRow>, skip = 0): GridRow[] {
  const sample: GridRow[] = [];
  try {
    for (const row of rows) if (row.line > skip && !row.isEmpty && sample.push(row) === SAMPLE_ROWS) break;
  } catch (error) {
    // The pass over the whole file reports it, unless a wrong separator was the cause.
    if (!(error instanceof EclError) || sample.length === 0) throw error;
  }
  return sample;
}

/** The separator that gives the most rows the same number of cells. */
export function guessSeparator(file: OpenFile, hints: ReadHints): string {
  const scored = USUAL_SEPARATORS.map((separator) => {
    const sample = sampleOf(new DelimitedReader(file, { ...hints, separator }).rows(), hints.skip);
    const named = /^sep=(.)$/i.exec(sample[0]?.cells.join(separator) ?? '')?.[1];
    const lengths = sample.map(({ cells }) => cells.length);
    const usual = commonest(lengths);
    // Under a heading that it does not divide, a separator is only part of the values, as the comma is in 1,5.
    const first = sample.find(({ cells }) => cells.length === usual);
    const isInValues =
      lengths[0] === 1 && lengths[1] === usual && first?.cells.length === 2 && first.cells.every(isDigits);
    const agreeing = usual > 1 && !isInValues ? lengths.filter((length) => length === usual).length : 0;
    return { separator: named ?? separator, score: named ? Infinity : agreeing, isInValues };
  });
  const [best] = scored.toSorted((a, b) => (a.score === b.score ? 0 : b.score - a.score));
  if (best && best.score > 0) return best.separator;
  return scored.at(-1)?.isInValues ? ';' : ',';
}

export interface TableStart {
  readonly skip: number;
  readonly header: boolean;
  readonly notes: readonly string[];
}

/** A title or a remark has fewer cells than the table below it. */
export function findTableStart(sample: readonly GridRow[], hints: ReadHints, place: string): TableStart {
  const notes: string[] = [];
  const start = hints.skip === undefined ? firstFullRow(sample) : 0;
  const [title, first] = [sample[0], sample[start]];
  const skip = hints.skip ?? (start > 0 && first ? first.line - 1 : 0);
  if (title && start > 0 && !/^sep=/i.test(title.cells[0] ?? '')) {
    const text = excerpt(title.cells.filter(Boolean).join(' '));
    notes.push(`The table starts at ${place} ${skip + 1}, below ${text}. To start elsewhere, add skip=N.`);
  }
  const header = hints.header ?? isHeader(first?.cells ?? [], sample.slice(start + 1));
  if (hints.header === undefined && !header) {
    notes.push(`The first row holds numbers, so it is taken for data. If it names the columns, add header=yes.`);
  }
  return { skip, header, notes };
}

function firstFullRow(sample: readonly GridRow[]): number {
  const margin = Math.min(...sample.map(({ cells }) => Math.max(cells.findIndex(Boolean), 0)));
  const extent = ({ cells }: GridRow): number => cells.findLastIndex(Boolean) + 1 - margin;
  // The corner above a column of row labels is often blank.
  const filled = ({ cells }: GridRow): number => cells.slice(margin + 1).filter(Boolean).length + 1;
  const usual = commonest(sample.map(extent));
  const isSparse = (row: GridRow): boolean => filled(row) * 2 <= usual;
  const start = sample.findIndex((row) => extent(row) >= usual && !isSparse(row));
  const [above, found] = [sample[start - 1], sample[start]];
  if (!above || !found) return 0;
  // What is above a row of data is a header that lacks its last names.
  const isShortHeader = found.cells.some(isNumber) && !isSparse(above) && above.line === found.line - 1;
  return isShortHeader ? start - 1 : start;
}

/** Numbers can be headings too, if they are years or if a word stands above a column of numbers. */
function isHeader(cells: readonly string[], below: readonly GridRow[]): boolean {
  const numbers = cells.filter(isNumber);
  const headsNumbers = (cell: string, index: number): boolean =>
    /\p{L}/u.test(cell) && below.length > 0 && below.every((row) => isNumber(row.cells[index] ?? ''));
  const areYears = numbers.length > 1 && numbers.every((cell) => /^(?:19|20)\d\d$/.test(cell));
  return numbers.length === 0 || areYears || cells.some((cell, index) => !isNumber(cell) && headsNumbers(cell, index));
}

function isNumber(cell: string): boolean {
  return /\d/.test(cell) && (plainNumber(cell, '.') ?? plainNumber(cell, ',')) !== undefined;
}

function isDigits(cell: string): boolean {
  return /^-?[\d.]+$/.test(cell);
}

/** Of two that are as common, the larger. */
function commonest(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort(([a, m], [b, n]) => n - m || b - a)[0]?.[0] ?? 0;
}
