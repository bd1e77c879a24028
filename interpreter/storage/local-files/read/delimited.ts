/** Splits CSV as spreadsheets write it: any line end, doubled quotes, and blanks around values dropped. */
import { LIMITS, overLimit, type Limit } from '../../../language/diagnostics/limits.js';
import { EclError } from '../../../language/values/error.js';
import type { OpenFile } from '../../store/parts.js';
import type { GridRow } from '../cell.js';
import type { LocalOptions } from '../options.js';
import { decodeText, lineEnds, TextWindow } from './decoding.js';

/** In order of preference. Commas come last, since they also stand in numbers and in prose. */
export const USUAL_SEPARATORS: readonly string[] = ['\t', ';', '|', ','];

const [TAB, LINE_FEED, RETURN, BLANK] = [9, 10, 13, 32];

export class DelimitedReader {
  readonly separator: string;
  readonly quote: string;
  /** Whether the platform's CSV would have split everything so far in the same way. */
  isRegular: boolean;
  /** Whether blanks have been dropped from around a value. */
  isPadded = false;
  readonly lineEnds = new Set<string>();
  /** A sticky expression for runs of lines that are only to be counted. The last rows of the file are always given. */
  passOver: RegExp | undefined;
  passedOver = 0;
  private readonly window: TextWindow;
  private line = 1;

  constructor(
    private readonly file: OpenFile,
    { encoding, separator = ',', quote = '"' }: Pick<LocalOptions, 'encoding' | 'separator' | 'quote'>,
  ) {
    [this.separator, this.quote] = [separator, quote];
    this.isRegular = USUAL_SEPARATORS.includes(separator);
    this.window = new TextWindow(decodeText(file, encoding));
  }

  *rows(): Generator<GridRow, void> {
    const { window } = this;
    while (window.at < window.text.length || !window.isLast) {
      if (this.passOver) this.pass(this.passOver);
      const row = this.split();
      if (row) yield row;
      else if (!window.advance(LIMITS.localLine.most)) throw this.tooLarge(LIMITS.localLine);
    }
  }

  private pass(lines: RegExp): void {
    const { window } = this;
    lines.lastIndex = window.at;
    if (!lines.test(window.text) || lines.lastIndex === window.at) return;
    const run = window.text.slice(window.at, lines.lastIndex);
    const allButLast = run.slice(0, run.lastIndexOf('\n', run.length - 2) + 1);
    const count = lineEnds(allButLast);
    window.at += allButLast.length;
    this.line += count;
    this.passedOver += count;
  }

  /** Undefined if the row may go on past the window. */
  private split(): GridRow | undefined {
    const { text, isLast } = this.window;
    const { length } = text;
    const [separator, quote] = [this.separator.charCodeAt(0), this.quote.charCodeAt(0)];
    const cells: string[] = [];
    let [at, lines, isEmpty, code] = [this.window.at, 1, true, 0];
    do {
      let start = this.afterBlanks(at);
      let cell: string | undefined;
      if (start > at) this.isPadded = true;
      if (text.charCodeAt(start) === quote) {
        const close = this.closingQuote(start);
        if (close < 0 && isLast) throw this.unclosed();
        const next = this.afterBlanks(close + 1);
        if (close < 0 || (next >= length && !isLast)) return undefined;
        code = text.charCodeAt(next);
        if (next >= length || code === separator || code === LINE_FEED || code === RETURN) {
          cell = text.slice(start + 1, close).replaceAll(this.quote + this.quote, this.quote);
          if (start > at || next > close + 1) this.isRegular = false;
          lines += lineEnds(cell);
          // A line break in a value is the same whichever system wrote the file.
          if (cell.includes('\r\n')) [cell, this.isRegular] = [cell.replaceAll('\r\n', '\n'), false];
          [start, isEmpty] = [next, false];
        }
      }
      for (at = start; at < length; at++) {
        code = text.charCodeAt(at);
        if (code === separator || code === LINE_FEED || code === RETURN) break;
        if (code === quote) this.isRegular = false;
      }
      let end = at;
      while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
      if (end > start) isEmpty = false;
      if (end < at) this.isPadded = true;
      if (cells.push(cell ?? text.slice(start, end)) > LIMITS.localCells.most) throw this.tooLarge(LIMITS.localCells);
    } while (at++ < length && code === separator);
    if (at >= length && !isLast) return undefined;
    const lineEnd = text.startsWith('\r\n', at - 1) ? '\r\n' : text.charAt(at - 1);
    if (lineEnd !== '') this.lineEnds.add(lineEnd);
    if (lineEnd === '\r') this.isRegular = false;
    this.window.at = at - 1 + lineEnd.length;
    const { line } = this;
    this.line += lines;
    return { cells, line, isEmpty };
  }

  private afterBlanks(from: number): number {
    const { text } = this.window;
    let at = from;
    while (isBlank(text.charCodeAt(at)) && text[at] !== this.separator) at++;
    return at;
  }

  private closingQuote(open: number): number {
    const { text } = this.window;
    let at = text.indexOf(this.quote, open + 1);
    while (at >= 0 && text[at + 1] === this.quote) at = text.indexOf(this.quote, at + 2);
    return at;
  }

  private tooLarge(limit: Limit): EclError {
    const advice = 'Check that its rows end in line breaks. If it opens a quote that is never closed, add quote=none.';
    return new EclError(`Line ${this.line} of ${this.file.name} has ${overLimit(limit)}. ${advice}`);
  }

  private unclosed(): EclError {
    const advice = 'If quotes have no meaning in this file, add quote=none.';
    return new EclError(`Line ${this.line} of ${this.file.name} opens a quote that is never closed. ${advice}`);
  }
}

function isBlank(code: number): boolean {
  return code === BLANK || code === TAB;
}
