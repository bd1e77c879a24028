/** DuckDB's reading of a CSV file that a survey has found it to split as the platform does. */
import {
  isText,
  isUnicode,
  STRING,
  UTF8,
  type DecimalType,
  type RecordType,
  type ScalarType,
} from '../../types/type.js';
import { converter } from '../../values/cast.js';
import { powerOfTen } from '../../values/decimal.js';
import { TRUE_TEXT } from '../../values/text.js';
import { cast } from './casts.js';
import { fitDecimal, integer, rangeOf, wrap } from './integers.js';
import { quote, quotePath } from '../../duckdb/quote.js';
import { narrow, real, realOfDecimal, SHORT_DECIMAL } from './reals.js';
import { select, type Relation } from './relation.js';
import { arrange, refuse, scalarsOf, termOf, truth, type Term, type TextTerm } from './term.js';
import { text } from './texts.js';
import { literal } from './values.js';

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
  /** UTF-8 beyond ASCII. */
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
}

export interface CsvFile {
  readonly path: string;
  readonly encoding: string | undefined;
  /** Only then are reals held as decimals. A small file's sums are then JavaScript's to the last bit. */
  readonly isLarge: boolean;
}

/** A decimal of up to this many digits can be read as a double and scaled with no error. */
export const EXACT_DIGITS = 15;

export function scanCsv({ path, encoding, isLarge }: CsvFile, survey: Survey, record: RecordType): Relation {
  const types = scalarsOf(record);
  const declared = survey.columns.map(() => 'VARCHAR');
  const terms = types.map((type, index) => {
    const [traits, sql] = [survey.columns[index], `s.c${index}`];
    if (!traits) return termOf(literal(converter(STRING, type)(''), type));
    if (isText(type) || type.kind === 'boolean' || traits.has('malformed'))
      return textColumn(sql, traits, type, encoding);
    const number = traits.has('signed') ? `coalesce(${sql}, 0)` : sql;
    if (type.kind === 'real' && type.size === 8 && isLarge && !traits.has('long')) {
      declared[index] = SHORT_DECIMAL.sql;
      return realOfDecimal(number);
    }
    declared[index] = type.kind !== 'integer' ? 'DOUBLE' : type.signed || type.bits < 64 ? 'BIGINT' : 'UBIGINT';
    if (type.kind === 'real') return narrow(real(number, !traits.has('signed')), type);
    if (type.kind === 'decimal') return decimalColumn(number, type);
    return wrap(integer(number, rangeOf({ ...type, bits: 64, signed: declared[index] === 'BIGINT' })), type);
  });
  const options = {
    columns: `{${declared.map((type, index) => `c${index}: '${type}'`).join(', ')}}`,
    delim: quote(survey.separator),
    quote: quote(survey.quote),
    escape: quote(survey.quote),
    new_line: survey.terminator === '\n' ? String.raw`'\n'` : String.raw`'\r\n'`,
    skip: survey.heading > 0 ? survey.heading : 0,
    header: false,
    auto_detect: false,
    hive_partitioning: false,
    compression: "'none'",
    // A thread that starts in the middle of the file can take a quoted line end for a real one.
    parallel: !survey.columns.some((traits) => traits.has('quoted') && traits.has('control')),
  };
  const settings = Object.entries(options).map(([name, value]) => `${name} = ${String(value)}`);
  return select(arrange(record, terms), undefined, `FROM read_csv(${quotePath(path)}, ${settings.join(', ')}) s`, true);
}

function decimalColumn(sql: string, type: DecimalType): Term {
  const digits = type.digits ?? refuse('a DECIMAL with no size');
  const high = powerOfTen(Math.min(digits, EXACT_DIGITS)) - 1n;
  return fitDecimal(integer(`round(${sql} * 1e${type.scale})`, { low: -high, high }, type.scale), { ...type, digits });
}

function textColumn(column: string, traits: ReadonlySet<Trait>, type: ScalarType, encoding: string | undefined): Term {
  const facts = { isAscii: !traits.has('wide'), isPrintable: !traits.has('control'), isTrimmed: !traits.has('edged') };
  // DuckDB reads an empty column as NULL, and keeps the blanks around one.
  const given = `coalesce(${column}, '')`;
  const term = text(traits.has('padded') ? `trim(${given}, ${quote(' \t')})` : given, facts);
  if (type.kind === 'boolean') {
    const isPlain = facts.isAscii && facts.isPrintable;
    return isPlain ? truth(`regexp_matches(${term.sql}, ${quote(TRUE_TEXT.source)}, 'i')`) : refuse('an odd BOOLEAN');
  }
  const isDecoded = encoding ? encoding === 'unicode' : isUnicode(type);
  return isDecoded ? cast(term, UTF8, type) : cast(asBytes(term), STRING, type);
}

/** DuckDB has decoded the file's UTF-8, where a STRING keeps each byte. */
function asBytes(term: TextTerm): TextTerm {
  if (term.isAscii) return term;
  const { sql } = term;
  const bytes = `list_transform(regexp_extract_all(hex(${sql}), '..'), lambda pair: chr(('0x' || pair)::INTEGER))`;
  return text(`(CASE WHEN strlen(${sql}) = length(${sql}) THEN ${sql} ELSE array_to_string(${bytes}, '') END)`, term);
}
