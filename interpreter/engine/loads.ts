/** Filling a table from a source of which nothing is known yet, and learning on the way what spares later queries work. */
import { present } from '../diagnostics/diagnostic.js';
import { BATCH_SIZE, type Batch, type Column, type TextColumn } from '../duckdb/batch.js';
import { database, DatabaseError, type Watcher } from '../duckdb/database.js';
import { dictionariesFor, withEnumTypes, type Dictionary } from '../duckdb/dictionary.js';
import { columnType } from '../duckdb/rows.js';
import { hasControls, hasTrailingBlanks, isAllAscii } from '../duckdb/texts.js';
import { integer } from '../emit/sql/integers.js';
import { isOddReal, real } from '../emit/sql/reals.js';
import { from, type Relation } from '../emit/sql/relation.js';
import { columnTerm, scanTable } from '../emit/sql/tables.js';
import { arrange, carrierOf, mapTerms, refuse, scalarsOf, termsOf, type Shape } from '../emit/sql/term.js';
import { PLAIN_TEXT, type TextFacts } from '../emit/sql/texts.js';
import type { RecordType, ScalarType } from '../types/type.js';
import type { Kept } from './cache.js';
import { createTable, integersFrom, type Table } from './tables.js';

export interface Loaded extends Table {
  readonly relation: Relation;
}

/** The rows at the start of a source from which its dictionaries are made. */
const SAMPLE_SIZE = 4 * BATCH_SIZE;

/**
 * Loads what DuckDB can scan for itself. `confirm` runs meanwhile, and may call it off. The texts that a dictionary
 * lacks go to a second column, since to start again would take as long as the load.
 */
export function storeSource(source: Relation, confirm: () => boolean, watcher: Watcher): Kept<Loaded> {
  const terms = termsOf(source.row);
  const dictionaries = dictionariesFor(sampleOfTexts(source));
  return createTable((name) => {
    withEnumTypes(dictionaries, (enums) => {
      const columns = terms.map(carrierOf).map((sql, index) => {
        if (!enums[index]) return `${sql} AS c${index}`;
        const code = `TRY_CAST(${sql} AS ${enums[index]})`;
        return `${code} AS c${index}, CASE WHEN ${code} IS NULL THEN ${sql} END AS rest${index}`;
      });
      const statement = `CREATE TABLE ${name} AS SELECT ${columns.join(', ')} ${from(source)}`;
      if (!database().runDuring(statement, confirm, watcher)) refuse('a file that was misjudged');
    });
    const row = mapTerms(source.row, (term, index) => {
      if (!dictionaries[index]) return term;
      const [isComplete] = integersFrom(`SELECT (count(c${index}) = count(*))::INTEGER FROM ${name}`, 1);
      if (!isComplete) return { ...term, sql: `coalesce(${term.sql}::VARCHAR, s.rest${index})` };
      database().run(`ALTER TABLE ${name} DROP rest${index}`);
      return term;
    });
    return scanMeasured(name, row);
  });
}

function sampleOfTexts(source: Relation): Batch[] {
  const columns = termsOf(source.row).map(({ kind, sql }) => (kind === 'text' ? sql : 'false'));
  if (columns.every((sql) => sql === 'false')) return [];
  try {
    return [...database().query(`SELECT ${columns.join(', ')} ${from(source)} LIMIT ${SAMPLE_SIZE}`)];
  } catch (error) {
    // The load will fail too, unless it is called off first.
    if (error instanceof DatabaseError) return [];
    throw error;
  }
}

/** Loads what JavaScript makes. Text of a fixed width must be without its padding. */
export function storeBatches(
  batches: Iterable<Batch>,
  record: RecordType,
  progress: (rows: number) => void,
): Kept<Loaded> {
  const types = scalarsOf(record);
  const source = batches[Symbol.iterator]();
  try {
    return createTable((name) => {
      const facts = new BatchLoad(name, types, source, progress).run();
      const terms = types.map((type, index) => columnTerm(type, index, present(facts[index])));
      return scanMeasured(name, arrange(record, terms));
    });
  } finally {
    source.return?.();
  }
}

/** When a text turns up that its column's dictionary lacks, the column becomes plain text and the load goes on. */
class BatchLoad {
  private readonly facts: TextFacts[];
  private dictionaries: (Dictionary | undefined)[] = [];
  /** Taken from the source, and not yet in the table. */
  private readonly waiting: Batch[] = [];
  private count = 0;

  constructor(
    private readonly table: string,
    private readonly types: readonly ScalarType[],
    private readonly source: Iterator<Batch>,
    private readonly progress: (rows: number) => void,
  ) {
    this.facts = types.map(() => PLAIN_TEXT);
  }

  /** Gives what holds for the text of each column. */
  run(): readonly TextFacts[] {
    while (this.count < SAMPLE_SIZE && this.take());
    this.create();
    for (;;) {
      database().append(this.table, this.whileCoded());
      const [misfit] = this.waiting;
      if (!misfit) return this.facts;
      for (const [index, column] of misfit.columns.entries()) {
        if (this.coded(column, index)) continue;
        database().run(`ALTER TABLE ${this.table} ALTER c${index} TYPE VARCHAR`);
        this.dictionaries[index] = undefined;
      }
    }
  }

  private take(): boolean {
    const next = this.source.next();
    if (next.done) return false;
    this.waiting.push(next.value);
    this.progress((this.count += next.value.size));
    return true;
  }

  private create(): void {
    this.dictionaries = dictionariesFor(this.waiting);
    for (const [index, dictionary] of this.dictionaries.entries()) if (dictionary) this.learn(dictionary.column, index);
    withEnumTypes(this.dictionaries, (enums) => {
      const columns = this.types.map((type, index) => `c${index} ${enums[index] ?? columnType(type)}`);
      database().run(`CREATE TABLE ${this.table} (${columns.join(', ')})`);
    });
  }

  /** The batches as the table holds them, up to one that it cannot. */
  private *whileCoded(): Iterable<Batch> {
    while (this.waiting.length > 0 || this.take()) {
      const { size, columns: given } = present(this.waiting[0]);
      const columns = given.flatMap((column, index) => this.coded(column, index) ?? []);
      if (columns.length < given.length) return;
      for (const [index, column] of columns.entries()) if (column.type === 'VARCHAR') this.learn(column, index);
      this.waiting.shift();
      yield { size, columns };
    }
  }

  private coded(column: Column, index: number): Column | undefined {
    const dictionary = this.dictionaries[index];
    return dictionary && column.type === 'VARCHAR' ? dictionary.codesOf(column) : column;
  }

  private learn(column: TextColumn, index: number): void {
    const { isAscii, isPrintable, isTrimmed } = present(this.facts[index]);
    this.facts[index] = {
      isAscii: isAscii && isAllAscii(column),
      isPrintable: isPrintable && !hasControls(column),
      isTrimmed: isTrimmed && !hasTrailingBlanks(column),
    };
  }
}

/** Finds the range of each integer column and whether each real one is ordinary, which spares later queries work. */
function scanMeasured(name: string, row: Shape): Omit<Loaded, 'name'> {
  const measures = termsOf(row).flatMap((term) => {
    const { kind, sql } = term;
    if (kind === 'integer') return [`min(${sql})`, `max(${sql})`];
    return [term.kind === 'real' && !term.isOrdinary ? `bool_or(${isOddReal(sql)})::INTEGER` : '0', '0'];
  });
  const found = integersFrom(`SELECT ${measures.join(', ')}, count(*) FROM ${name} s`, measures.length + 1);
  const measured = mapTerms(row, (term, index) => {
    const [low, high] = [BigInt(present(found[2 * index])), BigInt(present(found[2 * index + 1]))];
    if (term.kind === 'integer') return integer(term.sql, { low, high }, term.scale);
    return term.kind === 'real' && !term.isOrdinary ? real(term.sql, low === 0n) : term;
  });
  const count = Number(found.at(-1));
  return { relation: { ...scanTable(name, measured), count }, count };
}
