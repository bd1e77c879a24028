import { USUAL_SEPARATORS, type DelimitedReader } from '../read/delimited.js';
import type { ColumnProfile } from './column-profile.js';

/** A larger expression may not compile. */
const MOST_COLUMNS = 500;
const COMBINING = String.raw`\u0300-\u036f\u1160-\u11ff\u3099\u309a`;

/** The lines that have nothing new to show. One expression passes over them far sooner than they could be split. */
export function settledLines(columns: readonly ColumnProfile[], reader: DelimitedReader): RegExp | undefined {
  const { separator, quote, passOver } = reader;
  if (columns.length > MOST_COLUMNS || !USUAL_SEPARATORS.includes(separator) || !/^["']?$/.test(quote))
    return undefined;
  const cells = columns.map((column) => {
    const bare = column.settledPattern(separator) ?? textPattern(column, separator + quote, reader.isPadded);
    if (quote === '') return bare;
    const quoted = column.settledPattern(undefined) ?? textPattern(column, quote, column.hasEdges, quote + quote);
    return `(?:${bare}|${quote}${quoted}${quote})`;
  });
  const lineEnd = [...reader.lineEnds].filter((end) => end !== '\r').map((end) => JSON.stringify(end).slice(1, -1));
  if (lineEnd.length === 0) return undefined;
  const lines = new RegExp(
    `(?:(?![${separator} \\t]*[\\r\\n])${cells.join(`[${separator}]`)}(?:${lineEnd.join('|')})){1,4096}`,
    'y',
  );
  // The old one has been compiled already.
  return passOver?.source === lines.source ? passOver : lines;
}

function textPattern(column: ColumnProfile, delimiters: string, allowsEdges: boolean, escape?: string): string {
  const wide = column.isWide ? (column.isComposed ? COMBINING : '') : '\\x80-\\uffff';
  const run = `[^${delimiters}${column.hasControls ? '\\r\\n' : '\\0-\\x1f\\x7f'}${wide}]*`;
  const text = `${column.isGuarded ? '' : "(?! *')"}${run}${escape ? `(?:${escape}${run})*` : ''}`;
  const blank = delimiters.includes('\t') ? ' ' : '[ \\t]';
  return allowsEdges ? text : `(?!${blank})${text}(?<!${blank})`;
}
