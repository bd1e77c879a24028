/** DuckDB's reading of a CSV file that a survey has found it to split as the platform does. */
import { present } from '../../../language/diagnostics/diagnostic.js';
import {
  isText,
  isUnicode,
  STRING,
  UTF8,
  type DecimalType,
  type RecordType,
  type ScalarType,
} from '../../../language/types/type.js';
import { converter } from '../../../language/values/cast.js';
import { powerOfTen } from '../../../language/values/decimal.js';
import { byteStringOf, TRUE_TEXT } from '../../../language/values/text.js';
import { quote } from '../../../storage/database/quote.js';
import { readCsv } from '../../../storage/database/read-csv.js';
import type { CsvOptions } from '../../../storage/formats/csv/options.js';
import { csvWarning } from '../../../storage/formats/csv/warning.js';
import { fillingOf, withoutEmptyMarks } from '../../../storage/formats/empty-marks.js';
import type { OpenFile } from '../../../storage/store/parts.js';
import { cast } from '../sql/casts.js';
import { fitDecimal, integer, rangeOf, wrap } from '../sql/integers.js';
import { narrow, real, realOfDecimal, SHORT_DECIMAL } from '../sql/reals.js';
import { select, type Relation } from '../sql/relation.js';
import { arrange, refuse, scalarsOf, termOf, truth, type Term, type TextTerm } from '../sql/term.js';
import { text } from '../sql/texts.js';
import { literal } from '../sql/values.js';
import { surveyCsv, type Survey, type Trait } from './csv-survey.js';
import { EXACT_DIGITS, LARGE_FILE, type Scan } from './scan.js';

export function scanPlatformCsv(
  file: OpenFile,
  record: RecordType,
  options: CsvOptions,
  extent: 'start' | 'whole',
): Scan | undefined {
  const [first = new Uint8Array()] = file.chunks();
  const start = byteStringOf(first);
  const stored = withoutEmptyMarks(record);
  if (csvWarning(start, stored, options)) return undefined;
  const chunks = extent === 'start' ? [first.subarray(0, start.lastIndexOf('\n') + 1)] : file.chunks();
  const survey = surveyCsv(chunks, scalarsOf(stored), options);
  const estimatedRows = Math.round((file.size / start.length) * start.split('\n').length);
  return survey && { relation: relationOf(file, survey, record, options), estimatedRows };
}

function relationOf(file: OpenFile, survey: Survey, record: RecordType, { encoding }: CsvOptions): Relation {
  const types = scalarsOf(withoutEmptyMarks(record));
  const declared = survey.columns.map(() => 'VARCHAR');
  const terms = types.map((type, index) => {
    const [traits, sql] = [survey.columns[index], `s.c${index}`];
    if (!traits) return termOf(literal(converter(STRING, type)(''), type));
    if (isText(type) || type.kind === 'boolean' || traits.has('malformed'))
      return textColumn(sql, traits, type, encoding, survey.isLatin);
    const number = traits.has('signed') ? `coalesce(${sql}, 0)` : sql;
    // A small file is left as doubles, whose sums are then JavaScript's to the last bit.
    if (type.kind === 'real' && type.size === 8 && file.size >= LARGE_FILE && !traits.has('long')) {
      declared[index] = SHORT_DECIMAL.sql;
      return realOfDecimal(number);
    }
    declared[index] = type.kind !== 'integer' ? 'DOUBLE' : type.signed || type.bits < 64 ? 'BIGINT' : 'UBIGINT';
    if (type.kind === 'real') return narrow(real(number, !traits.has('signed')), type);
    if (type.kind === 'decimal') return decimalColumn(number, type);
    return wrap(integer(number, rangeOf({ ...type, bits: 64, signed: declared[index] === 'BIGINT' })), type);
  });
  for (const { marksEmpty: index } of record.fields) {
    if (index === undefined) continue;
    const isEmpty =
      declared[index] === 'VARCHAR'
        ? `(NOT regexp_matches(coalesce(s.c${index}, ''), ${quote(fillingOf(present(types[index])).source)}))`
        : `(s.c${index} IS NULL)`;
    terms.push(truth(index < declared.length ? isEmpty : 'true'));
  }
  const lines = readCsv(present(file.paths[0]), {
    ...survey,
    types: declared,
    lineEnd: survey.terminator,
    skip: Math.max(survey.heading, 0),
    encoding: survey.isLatin ? 'latin-1' : 'utf-8',
    mayQuoteLineEnds: survey.columns.some((traits) => traits.has('quoted') && traits.has('control')),
  });
  const empties = `SELECT ${declared.map(() => 'NULL').join(', ')} FROM range(${survey.emptyLines})`;
  const source = survey.emptyLines > 0 ? `(FROM ${lines} UNION ALL ${empties})` : lines;
  return select(arrange(record, terms), undefined, `FROM ${source} s`, true);
}

function decimalColumn(sql: string, type: DecimalType): Term {
  const digits = type.digits ?? refuse('a DECIMAL with no size');
  const high = powerOfTen(Math.min(digits, EXACT_DIGITS)) - 1n;
  return fitDecimal(integer(`round(${sql} * 1e${type.scale})`, { low: -high, high }, type.scale), { ...type, digits });
}

function textColumn(
  column: string,
  traits: ReadonlySet<Trait>,
  type: ScalarType,
  encoding: string | undefined,
  isLatin: boolean,
): Term {
  const facts = { isAscii: !traits.has('wide'), isPrintable: !traits.has('control'), isTrimmed: !traits.has('edged') };
  // DuckDB reads an empty column as NULL, and keeps the blanks around one.
  const given = `coalesce(${column}, '')`;
  const term = text(traits.has('padded') ? `trim(${given}, ${quote(' \t')})` : given, facts);
  if (type.kind === 'boolean') {
    const isPlain = facts.isAscii && facts.isPrintable;
    return isPlain ? truth(`regexp_matches(${term.sql}, ${quote(TRUE_TEXT.source)}, 'i')`) : refuse('an odd BOOLEAN');
  }
  const isDecoded = encoding ? encoding === 'unicode' : isUnicode(type);
  if (!isDecoded) return cast(isLatin ? term : asBytes(term), STRING, type);
  return isLatin && !term.isAscii ? refuse('Unicode that is not UTF-8') : cast(term, UTF8, type);
}

/** DuckDB has decoded the file's UTF-8, where a STRING keeps each byte. */
function asBytes(term: TextTerm): TextTerm {
  if (term.isAscii) return term;
  const { sql } = term;
  const bytes = `list_transform(regexp_extract_all(hex(${sql}), '..'), lambda pair: chr(('0x' || pair)::INTEGER))`;
  return text(`(CASE WHEN strlen(${sql}) = length(${sql}) THEN ${sql} ELSE array_to_string(${bytes}, '') END)`, term);
}
