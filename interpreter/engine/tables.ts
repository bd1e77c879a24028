/** Tables in DuckDB, made from queries and from rows. */
import { present } from '../diagnostics/diagnostic.js';
import { BATCH_SIZE, type Batch, type TextColumn } from '../duckdb/batch.js';
import { database, DatabaseError, type Watcher } from '../duckdb/database.js';
import { columnOf, columnType, readRows } from '../duckdb/rows.js';
import { integer, rangeOf, type Range } from '../emit/sql/integers.js';
import { real } from '../emit/sql/reals.js';
import type { Relation } from '../emit/sql/relation.js';
import { scanTable, stored } from '../emit/sql/tables.js';
import { arrange, mapTerms, padsWithBlanks, refuse, scalarsOf, termsOf, truth, type Term } from '../emit/sql/term.js';
import { commonFacts, factsOf, PLAIN_TEXT, text, type TextFacts } from '../emit/sql/texts.js';
import type { Rows } from '../runtime/rows.js';
import { INTEGER, isText, isUnicode, type RecordType, type ScalarType } from '../types/type.js';
import { Decimal, powerOfTen } from '../values/decimal.js';
import { byteStringOf, trimRight } from '../values/text.js';
import type { Integer, Row, Scalar } from '../values/value.js';
import type { Kept } from './cache.js';

export interface Table {
  readonly name: string;
  readonly relation: Relation;
  readonly count: number;
}

const MOST_DIGITS = 37;

function firstRow(sql: string, width: number): Row {
  const types = Array.from({ length: width }, () => INTEGER);
  return present([...readRows(database().query(sql), types)][0]);
}

const TABLE_BYTES =
  "SELECT sum(memory_usage_bytes + temporary_storage_bytes) FROM duckdb_memory() WHERE tag = 'IN_MEMORY_TABLE'";

/** `fill` creates the table, and gives the relation that reads it. */
function create(fill: (name: string) => Relation): Kept<Table> {
  const name = database().newName();
  const before = Number(firstRow(TABLE_BYTES, 1)[0]);
  try {
    const relation = fill(name);
    const [count = 0, after = 0] = firstRow(`SELECT count(*), (${TABLE_BYTES}) FROM ${name}`, 2).map(Number);
    return {
      value: { name, relation: { ...relation, count }, count },
      bytes: Math.max(after - before, 0),
      release: () => drop(name),
    };
  } catch (error) {
    drop(name);
    throw error;
  }
}

function drop(name: string): void {
  try {
    database().run(`DROP TABLE IF EXISTS ${name}`);
  } catch (error) {
    // After a fault of its own DuckDB refuses every statement, and JavaScript does the work.
    if (!(error instanceof DatabaseError)) throw error;
  }
}

export function storeRelation(relation: Relation, watcher: Watcher): Kept<Table> {
  return create((name) => {
    const table = stored(relation, name);
    database().run(table.statement, watcher);
    return table.relation;
  });
}

/** As `storeRelation`, for a source whose numbers are not known yet. `confirm` runs meanwhile, and may call it off. */
export function storeSource(relation: Relation, confirm: () => boolean, watcher: Watcher): Kept<Table> {
  return create((name) => {
    if (!database().runDuring(stored(relation, name).statement, confirm, watcher)) refuse('a file that was misjudged');
    return scanMeasured(name, relation.row);
  });
}

/** Finds the range of each integer column and whether each real one is ordinary, which spares later queries work. */
function scanMeasured(name: string, row: Relation['row']): Relation {
  const measures = termsOf(row).flatMap((term) => {
    const { kind, sql } = term;
    if (kind === 'integer') return [`min(${sql})`, `max(${sql})`];
    return [
      term.kind === 'real' && !term.isOrdinary ? `bool_or(isnan(${sql}) OR (${sql} = 0 AND signbit(${sql})))` : '0',
      '0',
    ];
  });
  const found = firstRow(
    `SELECT ${measures.join(', ')}, count(*) FROM ${name} s`,
    measures.length + 1,
  ) as readonly Integer[];
  const measured = mapTerms(row, (term, index) => {
    const [low, high] = [BigInt(present(found[2 * index])), BigInt(present(found[2 * index + 1]))];
    if (term.kind === 'integer') return integer(term.sql, { low, high }, term.scale);
    return term.kind === 'real' ? real(term.sql, low === 0n) : term;
  });
  return scanTable(name, measured);
}

/** The length to which a type's values are padded. They are stored without the padding. */
export function paddedWidth(type: ScalarType): number | undefined {
  const isPadded = isText(type) && padsWithBlanks(type) && ['string', 'qstring', 'utf8'].includes(type.kind);
  return isPadded ? type.length : undefined;
}

/** A column that holds any value of a type. */
export function columnTerm(type: ScalarType, index: number, facts: TextFacts): Term {
  const sql = `s.c${index}`;
  if (isText(type)) return text(sql, facts, paddedWidth(type));
  if (type.kind === 'boolean') return truth(sql);
  if (type.kind === 'real') return real(sql);
  return type.kind === 'integer' ? integer(sql, rangeOf(type)) : integer(sql, decimalRange(type.digits), type.scale);
}

function decimalRange(digits: number | undefined): Range {
  if (digits === undefined || digits > MOST_DIGITS) return refuse('a DECIMAL of this size');
  return { low: -powerOfTen(digits), high: powerOfTen(digits) };
}

/** Text of a fixed width must be without its padding. */
export function storeBatches(
  batches: Iterable<Batch>,
  record: RecordType,
  progress: (rows: number) => void,
): Kept<Table> {
  const types = scalarsOf(record);
  const facts = types.map(() => PLAIN_TEXT);
  function* watched(): Iterable<Batch> {
    let count = 0;
    for (const batch of batches) {
      for (const [index, column] of batch.columns.entries())
        if (column.kind === 'text') facts[index] = commonFacts([present(facts[index]), factsOfColumn(column)]);
      progress((count += batch.size));
      yield batch;
    }
  }
  return create((name) => {
    const row = (): Relation['row'] =>
      arrange(
        record,
        types.map((type, index) => columnTerm(type, index, present(facts[index]))),
      );
    database().run(`CREATE TABLE ${name} (${types.map((type, index) => `c${index} ${columnType(type)}`).join(', ')})`);
    database().append(name, types.map(columnType), watched());
    return scanMeasured(name, row());
  });
}

function factsOfColumn({ bytes, offsets }: TextColumn): TextFacts {
  const whole = byteStringOf(bytes);
  if (/^[!-~]*$/.test(whole)) return PLAIN_TEXT;
  // The byte before an empty value ends another, so it tells no lie.
  return { ...factsOf(whole), isTrimmed: offsets.every((end) => end === 0 || bytes[end - 1] !== 0x20) };
}

export function* batchesOf(rows: Rows, record: RecordType): Iterable<Batch> {
  const types = scalarsOf(record);
  const isNested = record.fields.some(({ type }) => type.kind === 'record');
  const batchOf = (held: readonly Row[]): Batch => ({
    size: held.length,
    columns: types.map((type, index) =>
      columnOf(
        storable(
          held.map((row) => row[index] as Scalar),
          type,
        ),
        type,
      ),
    ),
  });
  let held: Row[] = [];
  for (const row of rows) {
    if (held.push(isNested ? ((row as unknown[]).flat(Infinity) as Row) : row) < BATCH_SIZE) continue;
    yield batchOf(held);
    held = [];
  }
  if (held.length > 0) yield batchOf(held);
}

function storable(values: Scalar[], type: ScalarType): Scalar[] {
  if (isUnicode(type) && values.some((value) => /\p{Surrogate}/u.test(value as string)))
    refuse('text that is not well-formed Unicode');
  if (
    type.kind === 'decimal' &&
    values.some((value) => value === Decimal.INVALID || (value as Decimal).scale > type.scale)
  )
    refuse('a decimal that its type cannot hold');
  return paddedWidth(type) === undefined ? values : values.map((value) => trimRight(value as string));
}
