import type { CsvOptions } from './options.js';

interface Delimiter {
  readonly role: 'quote' | 'separator' | 'terminator' | 'escape' | 'blank';
  readonly text: string;
}

/**
 * Splits lines into columns by the platform's rules, which are not RFC 4180's. Blanks around a column are dropped.
 * A quote counts only at the start of a column, and is doubled inside it. What follows the closing quote keeps it.
 */
export class CsvSplitter {
  /** The columns of the line last split. Only the first `columnCount` of them mean anything. */
  readonly columns: string[] = [];
  columnCount = 0;
  /** How far past a terminator the text must go for it to be certain that no longer delimiter starts there. */
  readonly lookahead: number;
  /** Indexed by first byte, longest first. */
  private readonly delimiters = Array.from({ length: 256 }, (): Delimiter[] => []);
  private readonly isSpecial = new Uint8Array(256);

  constructor(
    options: CsvOptions,
    private readonly wantedColumns: number,
  ) {
    const { quotes = ['"'], separators = [','], terminators = ['\r\n', '\n'], escapes = [] } = options;
    this.add('quote', quotes);
    this.add('separator', separators);
    this.add('terminator', terminators);
    this.add('escape', escapes);
    this.add('blank', options.noTrim ? [] : [' ', '\t']);
    this.lookahead = Math.max(1, ...this.delimiters.flat().map(({ text }) => text.length));
  }

  /** Splits the line that starts at `start`, and returns where the next one starts. */
  split(text: string, start: number): number {
    const { isSpecial } = this;
    let [at, first, last] = [start, start, start];
    let openQuote: Delimiter | undefined;
    let doubledQuote: Delimiter | undefined;
    let hasEscape = false;
    this.columnCount = 0;
    while (at < text.length) {
      const delimiter = isSpecial[text.charCodeAt(at)] ? this.delimiterAt(text, at) : undefined;
      if (!delimiter) {
        last = ++at;
        continue;
      }
      const opensColumn = at === first;
      const { role } = delimiter;
      at += delimiter.text.length;
      if (role === 'escape') {
        hasEscape = true;
        last = at = Math.min(at + (this.delimiterAt(text, at)?.text.length ?? 1), text.length);
      } else if (openQuote) {
        if (delimiter !== openQuote) last = at;
        else if (this.delimiterAt(text, at) !== openQuote) openQuote = undefined;
        else [doubledQuote, last] = [openQuote, (at += delimiter.text.length)];
      } else if (role === 'terminator') {
        break;
      } else if (role === 'blank') {
        if (opensColumn) first = last = at;
      } else if (role === 'quote') {
        if (opensColumn) [openQuote, first] = [delimiter, at];
        last = at;
      } else if (this.columnCount < this.wantedColumns) {
        this.addColumn(text.slice(first, last), doubledQuote, hasEscape);
        doubledQuote = undefined;
        hasEscape = false;
        first = last = at;
      }
    }
    this.addColumn(text.slice(first, last), doubledQuote, hasEscape);
    return at;
  }

  /** Where one text has two roles, the first one given counts. */
  private add(role: Delimiter['role'], texts: readonly string[]): void {
    for (const text of texts.filter(Boolean)) {
      const rivals = this.delimiters[text.charCodeAt(0)];
      rivals?.push({ role, text });
      rivals?.sort((a, b) => b.text.length - a.text.length);
      this.isSpecial[text.charCodeAt(0)] = 1;
    }
  }

  private delimiterAt(text: string, at: number): Delimiter | undefined {
    if (at >= text.length) return undefined;
    for (const delimiter of this.delimiters[text.charCodeAt(at)] ?? []) {
      if (delimiter.text.length === 1 || text.startsWith(delimiter.text, at)) return delimiter;
    }
    return undefined;
  }

  private addColumn(raw: string, doubledQuote: Delimiter | undefined, hasEscape: boolean): void {
    this.columns[this.columnCount++] = doubledQuote || hasEscape ? this.unescape(raw, doubledQuote) : raw;
  }

  private unescape(raw: string, doubledQuote: Delimiter | undefined): string {
    let result = '';
    for (let at = 0; at < raw.length;) {
      const delimiter = this.delimiterAt(raw, at);
      let kept = delimiter?.text ?? raw.charAt(at);
      at += kept.length;
      if (delimiter && at < raw.length) {
        const next = this.delimiterAt(raw, at);
        if (delimiter.role === 'escape' || (delimiter === doubledQuote && next === doubledQuote)) {
          kept = next?.text ?? raw.charAt(at);
          at += kept.length;
        }
      }
      result += kept;
    }
    return result;
  }
}
