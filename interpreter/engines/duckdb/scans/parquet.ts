/** DuckDB's reading of a LOCALFILE in Parquet. */
import { present } from '../../../language/diagnostics/diagnostic.js';
import { BOOLEAN, STRING, UTF8, type RecordType, type ScalarType } from '../../../language/types/type.js';
import type { LocalOptions } from '../../../storage/local-files/options.js';
import { matchHeadings } from '../../../storage/local-files/read/headings.js';
import { isNested, ParquetFile } from '../../../storage/local-files/read/parquet.js';
import type { OpenFile } from '../../../storage/store/parts.js';
import { select } from '../sql/relation.js';
import { arrange } from '../sql/term.js';
import { FLAWS, text } from '../sql/texts.js';
import { numberTerm, type Scan } from './scan.js';

export function scanParquet(file: OpenFile, record: RecordType, options: LocalOptions): Scan | undefined {
  const parquet = new ParquetFile(file);
  const indexes = matchHeadings(
    record,
    parquet.columns.map(({ heading }) => heading),
    options,
  );
  const columns = indexes.flatMap((index, place) => {
    const [column, field] = [parquet.columns[index], present(record.fields[place])];
    if (!column || isNested(column.type)) return [];
    if (field.marksEmpty !== undefined) return { type: BOOLEAN, sql: `(s.c${index} IS NULL)`, isText: false };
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
