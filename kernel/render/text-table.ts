import { withGaps, type Placed, type Table } from './table.js';
import { widthOf } from './text.js';

const GAP = '  ';

/** One line of text in one or more columns, padded with `fill`. */
interface Piece extends Placed {
  readonly text: string;
  readonly fill?: string;
}

export function tableToText({ title, summary, columnCount, header, body, hints = [] }: Table): string {
  const caption = `${title}: ${summary}`;
  if (columnCount === 0) return caption;

  const rule = (fill: string): Piece[] =>
    Array.from({ length: columnCount }, (_, column) => ({ column, span: 1, align: 'left', text: '', fill }));
  const lines: Piece[][] = [];
  for (const headings of header) {
    lines.push(headings.map((heading) => ({ ...heading, text: heading.name })));
    if (headings.every(({ type }) => type === '')) continue;
    lines.push(headings.map((heading) => ({ ...heading, text: heading.type, fill: heading.nests ? '.' : ' ' })));
  }
  if (header.length > 0) lines.push(rule('='));
  for (const { starts, entries } of body) {
    if (starts === 'group') lines.push(rule('-'));
    const padded = entries.map((entry) => ({ ...entry, text: entry.text + ' '.repeat(entry.padding ?? 0) }));
    for (const line of splitLines(padded)) lines.push(line);
  }

  const widths = measure(lines, columnCount);
  return [caption, ...lines.map((line) => draw(line, widths)), ...hints].join('\n');
}

/** Gives each line of a text that has several a line of the table. */
function splitLines(pieces: readonly Piece[]): Piece[][] {
  const lines: Piece[][] = [[]];
  for (const piece of pieces) {
    piece.text.split('\n').forEach((text, index) => (lines[index] ??= []).push({ ...piece, text }));
  }
  return lines;
}

/** The width of each column. What spans several widens the last of them, if they are too narrow for it. */
function measure(lines: readonly (readonly Piece[])[], columnCount: number): number[] {
  const widths = new Array<number>(columnCount).fill(0);
  for (const piece of lines.flat().sort((a, b) => a.span - b.span)) {
    const last = piece.column + piece.span - 1;
    widths[last] = (widths[last] ?? 0) + Math.max(0, -slack(piece, widths));
  }
  return widths;
}

/** How much wider a piece's columns are than its text. */
function slack({ column, span, text }: Piece, widths: readonly number[]): number {
  const room = widths.slice(column, column + span).reduce((total, width) => total + width + GAP.length, -GAP.length);
  return room - widthOf(text);
}

function draw(line: readonly Piece[], widths: readonly number[]): string {
  let column = 0;
  const texts = withGaps(line, widths.length).map((slot) => {
    const piece = slot ?? { column, span: 1, align: 'left', text: '' };
    column += piece.span;
    const padding = (piece.fill ?? ' ').repeat(slack(piece, widths));
    return piece.align === 'right' ? padding + piece.text : piece.text + padding;
  });
  return texts.join(GAP).trimEnd();
}
