/** Relations as the columnar parts of logical files, and back. docs/store.md gives their format. */
import { present } from '../../../language/diagnostics/diagnostic.js';
import { typeName } from '../../../language/types/names.js';
import type { RecordType, ScalarType } from '../../../language/types/type.js';
import { sizeRange } from '../../../language/values/layout.js';
import { database } from '../../../machine/duckdb/database.js';
import type { Watcher } from '../../../storage/database/database.js';
import { isCodecType, isPlainRecord } from '../../../storage/database/flat-layout.js';
import { quote } from '../../../storage/database/quote.js';
import { columnType } from '../../../storage/database/rows.js';
import { fromParts, typesOf } from '../../../storage/store/columnar.js';
import type { OpenFile } from '../../../storage/store/parts.js';
import type { Columnar, StoredColumn } from '../../../storage/store/schema.js';
import { atScale, integer, spanning } from '../sql/integers.js';
import { ordinary, real } from '../sql/reals.js';
import { inOrder, position, select, type Relation } from '../sql/relation.js';
import { paddedWidth } from '../sql/tables.js';
import { arrange, isFlat, scalarsOf, termsOf, truth, type Term } from '../sql/term.js';
import { FLAWS, padded, text, trimmed, type TextFacts } from '../sql/texts.js';
import { integersFrom } from './tables.js';

/** The most digits that a BIGINT always holds. */
const BIGINT_DIGITS = 18;

/** The encodings of version 2 make a file as small as compression would, in two thirds of the time. */
const PARQUET_OPTIONS = `FORMAT parquet, PARQUET_VERSION v2, COMPRESSION uncompressed, DICTIONARY_SIZE_LIMIT 1024,
  WRITE_BLOOM_FILTER false, USE_TMP_FILE false`;

export function canBeColumnar(record: RecordType): boolean {
  const isStorable = (type: ScalarType): boolean =>
    isCodecType(type) || (type.kind === 'decimal' && type.digits !== undefined);
  return isPlainRecord(record) && isFlat(record) && scalarsOf(record).every(isStorable);
}

/** Writes the rows in order to a new file, and measures them there. */
export function writeColumnar(relation: Relation, record: RecordType, file: string, watcher: Watcher): Columnar {
  const types = scalarsOf(record);
  const terms = termsOf(relation.row).map((term, index) => storable(term, present(types[index])));
  const query = `SELECT ${terms.map(({ sql }, index) => `${sql} AS c${index}`).join(', ')} ${inOrder(relation)}`;
  database().run(`COPY (${query}) TO (${quote(file)}) (${PARQUET_OPTIONS})`, watcher);

  const measures = terms.map((term, index) => measuresOf(term, present(types[index]), `s.c${index}`));
  const all = ['count(*)', ...measures.flat()];
  const [count, ...found] = integersFrom(`SELECT ${all.join(', ')} ${fromParts([file])}`, all.length);
  const rowCount = Number(count);
  let flatSize = rowCount * sizeRange(record).min;
  const columns = terms.map(({ kind }, index): StoredColumn => {
    const type = typeName(present(types[index]));
    const values = found.splice(0, present(measures[index]).length);
    if (kind === 'integer') return { type, low: String(values[0]), high: String(values[1]) };
    if (kind !== 'text') return { type };
    const [size, isWide, hasControls, hasBlanks] = values;
    flatSize += Number(size);
    return { type, isAscii: !isWide, isPrintable: !hasControls, isTrimmed: !hasBlanks };
  });
  return { rowCount, flatSize, columns };
}

function storable(term: Term, type: ScalarType): Term {
  switch (term.kind) {
    case 'boolean':
    case 'set':
      return term;
    case 'text':
      return paddedWidth(type) === undefined ? padded(term) : trimmed(term);
    case 'real':
      // Parquet's writer takes the two zeros for one value.
      return ordinary(term);
    case 'integer': {
      if (type.kind !== 'decimal') return { ...term, sql: `${term.sql}::${columnType(type)}` };
      const stored = present(type.digits) <= BIGINT_DIGITS ? 'BIGINT' : 'DECIMAL(38, 0)';
      return { ...term, sql: `${atScale(term, type.scale).sql}::${stored}` };
    }
  }
}

/** The range of an integer. For a text, the bytes that it adds to a row's least size, and then which flaws it has. */
function measuresOf(term: Term, type: ScalarType, column: string): string[] {
  if (term.kind === 'integer') return [`min(${column})::HUGEINT`, `max(${column})::HUGEINT`];
  if (term.kind !== 'text') return [];
  const size = `sum(${type.kind === 'utf8' || term.isAscii ? 'strlen' : 'length'}(${column}))`;
  const flaws = (['isAscii', 'isPrintable', 'isTrimmed'] as const).map((fact) =>
    term[fact] ? '0' : `bool_or(${FLAWS[fact](column)})::INTEGER`,
  );
  return [paddedWidth(type) === undefined ? size : '0', ...flaws];
}

/** Undefined unless every part of the files is columnar, with the record's types. The files must stay open. */
export function scanColumnar(files: readonly OpenFile[], record: RecordType): Relation | undefined {
  const types = scalarsOf(record);
  const given = files.flatMap(({ entry }) => entry?.parts.map(({ columnar }) => columnar) ?? [undefined]);
  const parts = given.filter((part): part is Columnar => part !== undefined && areSame(typesOf(part), types));
  if (parts.length === 0 || parts.length < given.length) return undefined;
  const terms = types.map((type, index) =>
    termFor(
      type,
      `s.c${index}`,
      parts.map(({ columns }) => present(columns[index])),
    ),
  );
  const longest = Math.max(...parts.map(({ rowCount }) => rowCount));
  const place = `${parts.length > 1 ? `s.file_index::BIGINT * ${longest} + ` : ''}s.file_row_number`;
  const source = fromParts(files.flatMap(({ paths }) => paths));
  const count = parts.reduce((total, { rowCount }) => total + rowCount, 0);
  return {
    ...select(arrange(record, terms), [position(place, parts.length * longest)], source, true),
    isStored: true,
    isCheap: true,
    count,
  };
}

function areSame(left: readonly ScalarType[], right: readonly ScalarType[]): boolean {
  return left.length === right.length && left.every((type, index) => type === right[index]);
}

/** With what holds in each of the parts. */
function termFor(type: ScalarType, sql: string, columns: readonly StoredColumn[]): Term {
  if (type.kind === 'boolean') return truth(sql);
  if (type.kind === 'real') return real(sql, true);
  if (type.kind === 'integer' || type.kind === 'decimal') {
    const range = spanning(columns.flatMap(({ low, high }) => [BigInt(present(low)), BigInt(present(high))]));
    return integer(sql, range, type.kind === 'decimal' ? type.scale : 0);
  }
  const holds = (fact: keyof TextFacts): boolean => columns.every((column) => column[fact]);
  const facts = { isAscii: holds('isAscii'), isPrintable: holds('isPrintable'), isTrimmed: holds('isTrimmed') };
  return text(sql, facts, paddedWidth(type));
}
