/**
 * The platform's CSV rules are not DuckDB's, so a file is first checked against a grammar on which the two agree: one
 * kind of line end, no empty line before the last row, quotes only around whole values, and UTF-8 or Latin-1.
 *
 * The grammar is one regular expression, which starts as narrow as it can be. A line that does not match is examined,
 * and adds traits to its columns. So a clean file costs one fast pass, and its traits say what SQL each column needs.
 */
import { isNumeric, type ScalarType } from '../../../language/types/type.js';
import { bufferOf, byteStringOf } from '../../../language/values/text.js';
import { UTF8_MARK } from '../../../storage/formats/binary/byte-window.js';
import type { CsvOptions } from '../../../storage/formats/csv/options.js';
import { isUtf8 } from '../../../storage/formats/utf8.js';
import { SHORT_DECIMAL } from '../sql/reals.js';
import { EXACT_DIGITS } from './scan.js';

/** What some value of a column has. A column with none holds plain digits, or ASCII words with no blanks. */
export type Trait =
  /** In a column of numbers: a sign, an exponent, or no digits at all. */
  | 'signed'
  /** In a column of reals: an exponent, a negative zero, or more digits than a `SHORT_DECIMAL` has. */
  | 'long'
  /** In a column of numbers: anything else. It is then read as text. */
  | 'malformed'
  | 'quoted'
  | 'spaced'
  /** Blanks around a value, which the platform drops. */
  | 'padded'
  /** Blanks at either end of a value that are part of it. */
  | 'edged'
  /** Bytes beyond ASCII. */
  | 'wide'
  | 'control';

export interface Dialect {
  readonly separator: string;
  /** Empty for none. */
  readonly quote: string;
  readonly terminator: '\n' | '\r\n';
  readonly heading: number;
}

export interface Survey extends Dialect {
  /** One for each column of the file, which may have more or fewer than the record. */
  readonly columns: readonly ReadonlySet<Trait>[];
  /** Whether some lines have fewer columns than others. */
  readonly isRagged: boolean;
  /** Whether its bytes are not UTF-8, and so must be taken one by one. */
  readonly isLatin: boolean;
  /** At the end of the file. To the platform each is a row. */
  readonly emptyLines: number;
}

/** Small enough to stay in the processor's cache. */
const PIECE_SIZE = 2 ** 16;
const LONGEST_LINE = 2 ** 19;
const MOST_COLUMNS = 2000;
const LINE_FEED = 10;

/** Undefined if DuckDB might read the file differently. `types` are those of the record's columns. */
export function surveyCsv(
  chunks: Iterable<Uint8Array>,
  types: readonly ScalarType[],
  options: CsvOptions,
): Survey | undefined {
  let surveyor: Surveyor | undefined;
  let rest: Uint8Array = new Uint8Array(0);
  for (const chunk of chunks) {
    if (!surveyor) {
      const start = byteStringOf(chunk.subarray(0, PIECE_SIZE));
      const dialect = dialectOf(options, start);
      if (!dialect) return undefined;
      surveyor = new Surveyor(dialect, types, options.noTrim ?? false, start.startsWith(UTF8_MARK));
      rest = chunk.subarray(start.startsWith(UTF8_MARK) ? UTF8_MARK.length : 0);
    } else {
      // Only the line that the last chunk ended in is joined up, since to copy every chunk would take as long as the rest.
      const end = chunk.indexOf(LINE_FEED) + 1;
      const unfinished = surveyor.passBytes(Buffer.concat([rest, chunk.subarray(0, end)]));
      if (!unfinished) return undefined;
      rest = unfinished.length > 0 ? Buffer.concat([unfinished, chunk.subarray(end)]) : chunk.subarray(end);
    }
    const left = surveyor.passBytes(rest);
    if (!left || left.length > LONGEST_LINE) return undefined;
    rest = left;
  }
  return surveyor?.finish(byteStringOf(rest));
}

function dialectOf(options: CsvOptions, start: string): Dialect | undefined {
  const { separators = [','], quotes = ['"'], terminators = ['\r\n', '\n'], escapes = [] } = options;
  const [separator = '', quote = ''] = [separators[0], quotes.find(Boolean)];
  const terminator = start[start.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
  const isKnown =
    separators.length === 1 &&
    /^[,;:|~^\t]$/.test(separator) &&
    quotes.filter(Boolean).length <= 1 &&
    /^["']?$/.test(quote) &&
    terminators.includes(terminator) &&
    terminators.every((each) => /^(\r\n|\n|\r)$/.test(each)) &&
    !escapes.some(Boolean) &&
    options.encoding !== 'ebcdic';
  return isKnown ? { separator, quote, terminator, heading: options.heading ?? 0 } : undefined;
}

const ALL_TRAITS = new Set<Trait>(['malformed', 'quoted', 'spaced', 'edged', 'wide', 'control']);
const hex = (code: number): string => `\\x${code.toString(16).padStart(2, '0')}`;
const escaped = (text: string): string => text.replace(/[^]/g, (character) => hex(character.charCodeAt(0)));

class Surveyor {
  private readonly columns: Set<Trait>[] = [];
  private lines = /(?:)/y;
  private readonly anyValue: RegExp;
  private readonly anyLine: RegExp;
  /** The characters that the platform drops from around a value. */
  private readonly blanks: string;
  private headingLeft: number;
  private fewestColumns = Infinity;
  /** The encodings in which DuckDB could read all so far. Its Latin-1 lacks the second set of control characters. */
  private mayBeUtf8 = true;
  private mayBeLatin: boolean;

  constructor(
    private readonly dialect: Dialect,
    private readonly types: readonly ScalarType[],
    private readonly keepsBlanks: boolean,
    hasMark: boolean,
  ) {
    this.mayBeLatin = !hasMark;
    this.headingLeft = dialect.heading;
    this.blanks = ' \t'.replace(dialect.separator, '');
    const [value, separator] = [this.textPattern(ALL_TRAITS), escaped(dialect.separator)];
    this.anyValue = new RegExp(`(?<=^|${separator})${value}(?=${separator}|$)`, 'g');
    this.anyLine = new RegExp(`(?![\\r\\n])(${value}(?:${separator}${value})*)${escaped(dialect.terminator)}`, 'y');
  }

  /** As `pass`, a piece at a time. It gives the bytes that are left. */
  passBytes(bytes: Uint8Array): Uint8Array | undefined {
    for (let [start, size] = [0, PIECE_SIZE]; ;) {
      const passed = this.pass(byteStringOf(bytes.subarray(start, start + size)));
      if (passed === undefined) return undefined;
      if (start + size >= bytes.length || (passed === 0 && size > PIECE_SIZE)) return bytes.subarray(start + passed);
      [start, size] = [start + passed, passed > 0 ? PIECE_SIZE : LONGEST_LINE];
    }
  }

  /** Where the first line starts that is unfinished or has no place in any grammar. Undefined if the file is unfit. */
  private pass(text: string): number | undefined {
    for (let at = 0; ;) {
      this.lines.lastIndex = at;
      this.lines.test(text);
      at = this.anyLine.lastIndex = this.lines.lastIndex;
      const line = this.anyLine.exec(text)?.[1];
      if (line === undefined) {
        const mayBeWide = this.columns.length === 0 || this.columns.some((traits) => traits.has('wide'));
        return mayBeWide && !this.canDecode(text.slice(0, at)) ? undefined : at;
      }
      if (this.headingLeft > 0) {
        if (/[\r\n]/.test(line) || !this.canDecode(line)) return undefined;
        this.headingLeft--;
        at = this.anyLine.lastIndex;
      } else if (!this.learn(line)) return undefined;
    }
  }

  private canDecode(bytes: string): boolean {
    this.mayBeUtf8 &&= isUtf8(bufferOf(bytes));
    this.mayBeLatin &&= !/[\x80-\x9f]/.test(bytes);
    return this.mayBeUtf8 || this.mayBeLatin;
  }

  /** `rest` follows the last line that was passed. */
  finish(rest: string): Survey | undefined {
    const { dialect, columns } = this;
    const emptyLines = rest.replaceAll(dialect.terminator, '') === '' ? rest.length / dialect.terminator.length : 0;
    const last = rest && emptyLines === 0 ? rest + dialect.terminator : '';
    if (this.pass(last) !== last.length || this.columns.length === 0) return undefined;
    // DuckDB leaves out an empty line, unless the file has only one column.
    if (emptyLines > 0 && columns.length === 1) return undefined;
    if (emptyLines > 0) for (const traits of columns) traits.add('signed');
    return { ...dialect, columns, isRagged: this.fewestColumns < columns.length, isLatin: !this.mayBeUtf8, emptyLines };
  }

  /** Widens the grammar for a line, and tells whether that was possible. A column that a line lacks is empty. */
  private learn(line: string): boolean {
    const values = line.match(this.anyValue) ?? [];
    if (values.length > MOST_COLUMNS) return false;
    const wasLacking: Trait[] = this.columns.length > 0 ? ['signed'] : [];
    while (this.columns.length < values.length) this.columns.push(new Set(wasLacking));
    this.fewestColumns = Math.min(this.fewestColumns, values.length);
    for (const [index, traits] of this.columns.entries()) {
      for (const trait of this.traitsOf(values[index] ?? '', this.types[index])) traits.add(trait);
      // DuckDB does not tell which values were quoted. The platform does not see quotes in the columns that it ignores.
      const isAmbiguous = traits.has('padded') && traits.has('edged');
      if (isAmbiguous || (index >= this.types.length && traits.has('control'))) return false;
    }
    const patterns = this.columns.map((traits, index) => this.pattern(traits, this.types[index]));
    const separator = escaped(this.dialect.separator);
    const optional = patterns
      .splice(this.fewestColumns)
      .reduceRight((rest, each) => `(?:${separator}${each}${rest})?`, '');
    const source = `(?:(?![\\r\\n])${patterns.join(separator)}${optional}${escaped(this.dialect.terminator)})*`;
    const isNew = source !== this.lines.source;
    this.lines = new RegExp(source, 'y');
    return isNew;
  }

  private traitsOf(raw: string, type: ScalarType | undefined): Trait[] {
    const isQuoted = this.dialect.quote !== '' && raw.startsWith(this.dialect.quote);
    const value = isQuoted ? raw.slice(1, -1) : raw;
    const isNumber = (signed: boolean, long = true): boolean =>
      type !== undefined && new RegExp(`^${numberPattern(type, signed, long)}$`).test(value);
    const traits: Record<Trait, boolean> = {
      signed: !isNumber(false),
      long: type?.kind === 'real' && !isNumber(true, false),
      malformed: !isNumber(true),
      quoted: isQuoted,
      spaced: value.includes(' '),
      padded: /^[ \t]|[ \t]$/.test(value) && !isQuoted && !this.keepsBlanks,
      edged: /^[ \t]|[ \t]$/.test(value) && (isQuoted || this.keepsBlanks),
      wide: /[\x80-\xff]/.test(value),
      control: /[^ -~\x80-\xff]/.test(value),
    };
    return (Object.keys(traits) as Trait[]).filter((trait) => traits[trait]);
  }

  private pattern(traits: ReadonlySet<Trait>, type: ScalarType | undefined): string {
    if (!type || !isNumeric(type) || traits.has('malformed')) return this.textPattern(traits);
    const [number, quote] = [
      numberPattern(type, traits.has('signed'), traits.has('long')),
      escaped(this.dialect.quote),
    ];
    return traits.has('quoted') ? `(?:${quote}${number}${quote}|${number})` : number;
  }

  private textPattern(traits: ReadonlySet<Trait>): string {
    const { separator, quote } = this.dialect;
    const characters = (excluded: string): string => {
      const unwanted = `\\0${escaped(excluded)}${traits.has('spaced') ? '' : ' '}`;
      return `[^${unwanted}${traits.has('control') ? '' : '\\x01-\\x1f\\x7f'}${traits.has('wide') ? '' : '\\x80-\\uffff'}]*`;
    };
    const mayHaveBlanks = traits.has('spaced') || traits.has('control');
    const edges = (pattern: string, blanks: string, isFree: boolean): string =>
      isFree || !mayHaveBlanks ? pattern : `(?![${escaped(blanks)}])${pattern}(?<![${escaped(blanks)}])`;
    const areEdgesFree = traits === ALL_TRAITS || traits.has(this.keepsBlanks ? 'edged' : 'padded');
    const bare = edges(characters(`\r\n${separator}${quote}`), this.blanks, areEdgesFree);
    if (!quote || !traits.has('quoted')) return bare;
    const mark = escaped(quote);
    const inside = edges(`${characters(quote)}(?:${mark}${mark}${characters(quote)})*`, ' \t', traits.has('edged'));
    return `(?:${mark}${inside}${mark}|${bare})`;
  }
}

/** The numbers that DuckDB reads as the platform does. One that is too large for its column fails the query. */
function numberPattern(type: ScalarType, signed: boolean, long: boolean): string {
  if (type.kind === 'real' && !long) {
    const short = `\\d{1,${SHORT_DECIMAL.leading}}(?:\\.\\d{1,${SHORT_DECIMAL.places}})?`;
    return signed ? `(?:(?:-(?=[0.]*[1-9]))?${short})?` : short;
  }
  let digits = '\\d+';
  if (type.kind === 'real') digits += `(?:\\.\\d+)?${signed ? '(?:[eE][-+]?\\d\\d?)?' : ''}`;
  if (type.kind === 'decimal') {
    const leading = Math.min(type.digits ?? 0, EXACT_DIGITS) - type.scale;
    digits = leading < 1 ? '(?!)' : `\\d{1,${leading}}${type.scale > 0 ? `(?:\\.\\d{1,${type.scale}})?` : ''}`;
  }
  const sign = type.kind === 'integer' && !type.signed ? '' : '-?';
  return signed ? `(?:${sign}${digits})?` : digits;
}
