/** DuckDB's reading of a LOCALFILE in CSV. */
import { present } from '../../../language/diagnostics/diagnostic.js';
import { STRING, UTF8, type Field, type RecordType, type ScalarType } from '../../../language/types/type.js';
import { quote } from '../../../storage/database/quote.js';
import { readCsv } from '../../../storage/database/read-csv.js';
import { columnType } from '../../../storage/database/rows.js';
import type { ColumnProfile } from '../../../storage/local-files/infer/column-profile.js';
import { surveyDelimited } from '../../../storage/local-files/infer/infer-grid.js';
import type { DateOrder, LocalOptions } from '../../../storage/local-files/options.js';
import { encodingOf } from '../../../storage/local-files/read/decoding.js';
import { declaredOrder, matchHeadings } from '../../../storage/local-files/read/headings.js';
import type { OpenFile } from '../../../storage/store/parts.js';
import { select } from '../sql/relation.js';
import { arrange, GIVE_UP, truth, type Term } from '../sql/term.js';
import { text } from '../sql/texts.js';
import { factsOfProfile, holds, numberTerm, type Scan } from './scan.js';

/** DuckDB fails on the bytes at which Windows-1252 departs from Latin-1. */
const ENCODINGS = new Map(Object.entries({ 'utf-8': 'utf-8', 'windows-1252': 'latin-1' } as const));
const ISO_ORDER: Readonly<Record<DateOrder, string>> = {
  dmy: '\\3-0\\2-0\\1',
  mdy: '\\3-0\\1-0\\2',
  ymd: '\\1-0\\2-0\\3',
};

export function scanDelimited(file: OpenFile, record: RecordType, options: LocalOptions): Scan | undefined {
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
  const lines = readCsv(present(file.paths[0]), {
    types: columns.map(() => 'VARCHAR'),
    separator,
    quote: reader.quote,
    lineEnd,
    skip: linesAbove,
    encoding,
    mayQuoteLineEnds: columns.some(({ hasControls }) => hasControls),
    keepsQuotedEmpties: true,
  });
  const filter = grid.hasEmptyRows
    ? `WHERE coalesce(${columns.map((_, index) => `s.c${index}`).join(', ')}) IS NOT NULL`
    : '';
  const source = `FROM ${lines} s ${filter}`;
  return { relation: select(arrange(record, terms), undefined, source, true), estimatedRows: inference.rowCount };
}

/** Undefined unless the field takes every value of the column. */
function cellTerm(
  cell: string,
  column: ColumnProfile,
  { name, type, marksEmpty }: Field,
  options: LocalOptions,
): Term | undefined {
  const { decimal = '.', missing } = options;
  const given = `nullif(${missing === undefined ? cell : `nullif(${cell}, ${quote(missing)})`}, '')`;
  if (marksEmpty !== undefined) return truth(`(${given} IS NULL)`);
  if (type === STRING || type === UTF8) {
    const facts = factsOfProfile(column);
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
