/** Filling a table from batches that JavaScript makes. */
import { present } from '../../../language/diagnostics/diagnostic.js';
import type { RecordType, ScalarType } from '../../../language/types/type.js';
import { database } from '../../../machine/duckdb/database.js';
import type { Batch, Column, TextColumn } from '../../../storage/database/batch.js';
import { dictionariesFor, SAMPLE_SIZE, withEnumTypes, type Dictionary } from '../../../storage/database/dictionary.js';
import { columnType } from '../../../storage/database/rows.js';
import { hasControls, hasTrailingBlanks, isAllAscii } from '../../../storage/database/texts.js';
import type { Kept } from '../../cache.js';
import { columnTerm } from '../sql/tables.js';
import { arrange, scalarsOf } from '../sql/term.js';
import { PLAIN_TEXT, type TextFacts } from '../sql/texts.js';
import { measured, type Loaded } from './loaded.js';
import { createTable } from './tables.js';

/** Text of a fixed width must be without its padding. */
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
      const terms = types.map((type, index) => columnTerm(type, `s.c${index}`, present(facts[index])));
      return measured(name, arrange(record, terms));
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
    withEnumTypes(database(), this.dictionaries, (enums) => {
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
