/** The ways in which DuckDB can read a LOCALFILE for itself. Each first makes sure that it would give the same rows. */
import { present } from '../diagnostics/diagnostic.js';
import { quote } from '../duckdb/quote.js';
import { columnType } from '../duckdb/rows.js';
import { EXACT_DIGITS } from '../emit/sql/csv.js';
import { integer, rangeOf } from '../emit/sql/integers.js';
import { real } from '../emit/sql/reals.js';
import { select, type Relation } from '../emit/sql/relation.js';
import { arrange, GIVE_UP, truth, type Term } from '../emit/sql/term.js';
import { FLAWS, text } from '../emit/sql/texts.js';
import type { ColumnProfile } from '../exchange/column-profile.js';
import { encodingOf } from '../exchange/decoding.js';
import { surveyDelimited } from '../exchange/infer-grid.js';
import { declaredOrder, matchHeadings } from '../exchange/matching.js';
import type { DateOrder, LocalOptions } from '../exchange/options.js';
import { isNested, ParquetFile, pathLiteral } from '../exchange/parquet.js';
import type { OpenFile } from '../store/parts.js';
import { DECIMAL_SIDE_DIGITS } from '../types/names.js';
import { isScalar, STRING, UTF8, type Field, type RecordType, type ScalarType } from '../types/type.js';
import { powerOfTen } from '../values/decimal.js';
import { EclError } from '../values/error.js';

export interface LocalScan {
  readonly relation: Relation;
  readonly estimatedRows: number;
}

/** DuckDB fails on the bytes at which Windows-1252 departs from Latin-1. */
const ENCODINGS = new Map(Object.entries({ 'utf-8': 'utf-8', 'windows-1252': 'latin-1' }));
const ISO_ORDER: Readonly<Record<DateOrder, string>> = {
  dmy: '\\3-0\\2-0\\1',
  mdy: '\\3-0\\1-0\\2',
  ymd: '\\1-0\\2-0\\3',
};

export function scanLocalFile(file: OpenFile, record: RecordType, options: LocalOptions): LocalScan | undefined {
  if (!record.fields.every(({ type, cleared }) => isScalar(type) && !cleared)) return undefined;
  try {
    if (options.format === 'parquet') return scanParquet(file, record, options);
    return options.format === 'csv' ? scanDelimited(file, record, options) : undefined;
  } catch (error) {
    // JavaScript then reads the file, and says what is wrong with it if it gets that far.
    if (error instanceof EclError) return undefined;
    throw error;
  }
}

function scanDelimited(file: OpenFile, record: RecordType, options: LocalOptions): LocalScan | undefined {
  const { separator = ',', skip = 0, header = true, decimal = '.', missing = 'none' } = options;
  const encoding = ENCODINGS.get(encodingOf(file, options.encoding));
  if (!encoding || options.guarded || options.footer || !/^[!-~]+$/.test(missing)) return undefined;
  const { inference, columns, grid, reader } = surveyDelimited(file, {
    ...options,
    separator,
    skip,
    header,
    decimal,
    dates: undefined,
  });
  const [lineEnd = '\n', otherEnd] = reader.lineEnds;
  const linesAbove = grid.firstLine - Number(!header);
  const isUnclear = reader.isPadded && (grid.hasEmptyRows || columns.some(({ hasEdges }) => hasEdges));
  if (!reader.isRegular || otherEnd !== undefined || linesAbove !== grid.rowsAbove || isUnclear) return undefined;
  const blanks = quote(' \t');
  const terms = matchHeadings(record, grid.headings, options).flatMap((index, place) => {
    const [column, given] = [columns[index], `coalesce(s.c${index}, '')`];
    const sql = reader.isPadded ? `trim(${given}, ${blanks})` : given;
    return (column && cellTerm(sql, column, present(record.fields[place]), options)) ?? [];
  });
  if (terms.length < record.fields.length) return undefined;
  const settings = Object.entries({
    columns: `{${columns.map((_, index) => `c${index}: 'VARCHAR'`).join(', ')}}`,
    encoding: quote(encoding),
    delim: quote(separator),
    quote: quote(reader.quote),
    escape: quote(reader.quote),
    new_line: quote(JSON.stringify(lineEnd).slice(1, -1)),
    skip: linesAbove,
    header: false,
    auto_detect: false,
    allow_quoted_nulls: false,
    hive_partitioning: false,
    compression: "'none'",
    // A thread that starts in the middle of the file can take a quoted line end for a real one.
    parallel: !columns.some(({ hasControls }) => hasControls),
  }).map(([name, value]) => `${name} = ${String(value)}`);
  const filter = grid.hasEmptyRows
    ? `WHERE coalesce(${columns.map((_, index) => `s.c${index}`).join(', ')}) IS NOT NULL`
    : '';
  const source = `FROM read_csv(${pathLiteral(file)}, ${settings.join(', ')}) s ${filter}`;
  return { relation: select(arrange(record, terms), undefined, source, true), estimatedRows: inference.rowCount };
}

/** Undefined unless the field takes every value of the column. */
function cellTerm(cell: string, column: ColumnProfile, { name, type }: Field, options: LocalOptions): Term | undefined {
  const { decimal = '.', missing } = options;
  const given = `nullif(${missing === undefined ? cell : `nullif(${cell}, ${quote(missing)})`}, '')`;
  if (type === STRING || type === UTF8) {
    const facts = { isAscii: !column.isWide, isPrintable: !column.hasControls, isTrimmed: !column.hasEdges };
    const order = declaredOrder(options, name);
    if (order) return column.dateOrders.includes(order) ? text(isoDateSql(given, order), facts) : undefined;
    return column.isWide && type === STRING ? undefined : text(column.isWide ? `nfc_normalize(${cell})` : cell, facts);
  }
  const reading = column.reading(decimal);
  const fits = column.count === 0 || holds(type as ScalarType, column.type(decimal));
  if (!fits || !reading || (reading.needsMark && !options.decimal) || column.hasEdges) return undefined;
  if (type.kind === 'boolean') return numberTerm(`${given}::BOOLEAN`, type);
  const grouping = quote(`[${decimal === '.' ? ',' : '.'}'’\xa0\u202f +]`);
  const plain = `replace(replace(regexp_replace(${given}, ${grouping}, '', 'g'), ',', '.'), ${quote('−')}, '-')`;
  const number = reading.isPlain ? given : plain;
  if (type.kind === 'decimal') return numberTerm(`${number}::DECIMAL(${type.digits ?? 0}, ${type.scale})`, type);
  return type.kind === 'integer' || type.kind === 'real'
    ? numberTerm(`${number}::${columnType(type)}`, type)
    : undefined;
}

/** A date with the name of a month fails the query. */
function isoDateSql(date: string, order: DateOrder): string {
  const parts = String.raw`'^(\d+)[-/.](\d+)[-/.](\d+)'`;
  const arranged = `regexp_replace(${date}, ${parts}, '${ISO_ORDER[order]}')`;
  const iso = String.raw`regexp_replace(${arranged}, '-0*(\d\d)-0*(\d\d)', '-\1-\2')`;
  return `(CASE WHEN ${date} IS NULL THEN '' WHEN regexp_matches(${date}, ${parts}) THEN ${iso} ELSE ${GIVE_UP} END)`;
}

function scanParquet(file: OpenFile, record: RecordType, options: LocalOptions): LocalScan | undefined {
  const parquet = new ParquetFile(file);
  const indexes = matchHeadings(
    record,
    parquet.columns.map(({ heading }) => heading),
    options,
  );
  const columns = indexes.flatMap((index, place) => {
    const [column, field] = [parquet.columns[index], present(record.fields[place])];
    if (!column || isNested(column.type)) return [];
    const isText = [column.type, field.type].every((each) => each === STRING || each === UTF8);
    if (!isText && (column.type !== field.type || column.type.kind === 'data')) return [];
    return { type: field.type as ScalarType, sql: isText ? `coalesce(${column.text}, '')` : `s.c${index}`, isText };
  });
  if (columns.length < indexes.length) return undefined;
  const tests = columns.flatMap(({ sql, isText }) =>
    [FLAWS.isAscii, FLAWS.isPrintable, FLAWS.isTrimmed].map((flaw) => (isText ? `bool_or(${flaw(sql)})` : 'false')),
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
function holds(field: ScalarType, column: ScalarType): boolean {
  if (field === column) return true;
  if (field.kind !== 'decimal' || column.kind !== 'decimal' || !field.signed) return false;
  return field.scale >= column.scale && (field.digits ?? 0) - field.scale >= (column.digits ?? 0) - column.scale;
}
