/** The ways in which DuckDB can read a LOCALFILE for itself. */
import { present } from '../diagnostics/diagnostic.js';
import { integer, rangeOf } from '../emit/sql/integers.js';
import { real } from '../emit/sql/reals.js';
import { select, type Relation } from '../emit/sql/relation.js';
import { arrange, truth, type Term } from '../emit/sql/term.js';
import { text } from '../emit/sql/texts.js';
import { EXACT_DIGITS } from '../emit/sql/csv.js';
import { DelimitedReader } from '../exchange/delimited.js';
import { Grid } from '../exchange/grid.js';
import { inferDelimited } from '../exchange/infer-grid.js';
import { matchHeadings } from '../exchange/matching.js';
import type { MemberType } from '../exchange/member.js';
import type { LocalOptions } from '../exchange/options.js';
import { isNested, ParquetFile } from '../exchange/parquet.js';
import type { CsvOptions } from '../formats/csv-options.js';
import type { OpenFile } from '../store/parts.js';
import { DECIMAL_SIDE_DIGITS } from '../types/names.js';
import { STRING, UTF8, type RecordType, type ScalarType, type Type } from '../types/type.js';
import { powerOfTen } from '../values/decimal.js';
import { EclError } from '../values/error.js';

/** The options with which the platform's CSV gives the same rows, if the whole file shows that there are any. */
export function equivalentCsv(file: OpenFile, record: RecordType, options: LocalOptions): CsvOptions | undefined {
  const { separator = ',', quote = '"', skip = 0, header = true } = options;
  if (options.dates ?? (options.guarded || options.decimal === ',')) return undefined;
  return unlessFailing(() => {
    const { headings } = new Grid(new DelimitedReader(file, options).rows(), file.name, options);
    if (matchHeadings(record, headings, options).some((column, index) => column !== index)) return undefined;
    const hints = { ...options, separator, skip, header, dates: 'text', decimal: '.' } as const;
    const { members, plainHeading } = inferDelimited(file, hints);
    const fits = record.fields.every(({ type, cleared }, index) => !cleared && holds(type, members[index]?.type));
    return fits && plainHeading !== undefined
      ? { heading: plainHeading, separators: [separator], quotes: [quote] }
      : undefined;
  });
}

export function scanParquet(
  file: OpenFile,
  record: RecordType,
  options: LocalOptions,
): { relation: Relation; estimatedRows: number } | undefined {
  return unlessFailing(() => {
    const parquet = new ParquetFile(file);
    const indexes = matchHeadings(
      record,
      parquet.columns.map(({ heading }) => heading),
      options,
    );
    const columns = indexes.flatMap((index, place) => {
      const [column, field] = [parquet.columns[index], present(record.fields[place])];
      if (!column || isNested(column.type) || field.cleared) return [];
      const isText = [column.type, field.type].every((each) => each === STRING || each === UTF8);
      if (!isText && (column.type !== field.type || column.type.kind === 'data')) return [];
      return { type: field.type as ScalarType, sql: isText ? `coalesce(${column.text}, '')` : `s.c${index}`, isText };
    });
    if (columns.length < indexes.length) return undefined;
    const tests = columns.flatMap(({ sql, isText }) =>
      [`strlen(${sql}) <> length(${sql})`, `regexp_matches(${sql}, '[[:cntrl:]]')`, `ends_with(${sql}, ' ')`].map(
        (test) => (isText ? `bool_or(${test})` : 'false'),
      ),
    );
    const [count, ...found] = parquet.measure(['count(*)', ...tests]);
    const terms = columns.flatMap(({ type, sql, isText }, index) => {
      if (!isText) return numberTerm(sql, type) ?? [];
      const [isAscii = true, isPrintable = true, isTrimmed = true] = found
        .slice(3 * index, 3 * index + 3)
        .map((each) => each !== 'true');
      if (!isAscii && type === STRING) return [];
      return text(isAscii ? sql : `nfc_normalize(${sql})`, { isAscii, isPrintable, isTrimmed });
    });
    if (terms.length < columns.length) return undefined;
    return { relation: select(arrange(record, terms), undefined, parquet.source, true), estimatedRows: Number(count) };
  });
}

function numberTerm(column: string, type: ScalarType): Term | undefined {
  if (type.kind === 'boolean') return truth(`coalesce(${column}, false)`);
  const sql = `coalesce(${column}, 0)`;
  if (type.kind === 'integer') return integer(sql, rangeOf(type));
  if (type.kind === 'real') return real(`${sql}::DOUBLE`);
  // A column of 32 digits before the point may have been wider in the file.
  if (type.kind !== 'decimal' || type.digits === undefined || type.digits - type.scale >= DECIMAL_SIDE_DIGITS)
    return undefined;
  const units =
    type.digits <= EXACT_DIGITS
      ? `round(${sql}::DOUBLE * 1e${type.scale})`
      : `replace(coalesce(${column}::VARCHAR, '0'), '.', '')`;
  return integer(units, { low: 1n - powerOfTen(type.digits), high: powerOfTen(type.digits) - 1n }, type.scale);
}

/** Whether a field takes every value of a column as it is. */
function holds(field: Type, column: MemberType | undefined): boolean {
  if (field === column || (field === UTF8 && column === STRING)) return true;
  if (field.kind !== 'decimal' || column?.kind !== 'decimal' || !field.signed) return false;
  return field.scale >= column.scale && (field.digits ?? 0) - field.scale >= (column.digits ?? 0) - column.scale;
}

/** JavaScript then reads the file, and says what is wrong with it if it gets that far. */
function unlessFailing<T>(action: () => T | undefined): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof EclError) return undefined;
    throw error;
  }
}
