import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import type { Rows } from '../../../ir/operators/meanings.js';
import { MANY_ROWS } from '../../../ir/properties/size.js';
import { operationName } from '../../../ir/properties/title.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { unlessThrown } from '../../../language/diagnostics/unless-thrown.js';
import { recordOf, recordType, type RecordType, type Type } from '../../../language/types/type.js';
import { EclError } from '../../../language/values/error.js';
import type { Row, Value } from '../../../language/values/value.js';
import { database } from '../../../machine/duckdb/database.js';
import type { Batch } from '../../../storage/database/batch.js';
import { DatabaseError, type Watcher } from '../../../storage/database/database.js';
import { flatEncoder } from '../../../storage/database/flat-encoder.js';
import { hasFlatCodec } from '../../../storage/database/flat-layout.js';
import { flatBytesOf } from '../../../storage/formats/binary/flat.js';
import type { Columnar } from '../../../storage/store/schema.js';
import type { Kept } from '../../cache.js';
import { filesOf, keepWhileCurrent } from '../../javascript/operators/files/workunit-files.js';
import { rowsOfBatches, type FlatBlock, type Head } from '../../javascript/operators/streams.js';
import type { Holding } from '../../results/row-store.js';
import type { Run } from '../../run.js';
import { likelyLeaders, mayGuessLeaders } from '../sql/order/leaders.js';
import type { Relation } from '../sql/relation.js';
import { isFlat, refuse, scalarsOf, Untranslatable } from '../sql/term.js';
import { storeBatches } from '../tables/batch-load.js';
import { canBeColumnar, writeColumnar } from '../tables/columnar-files.js';
import { firstGroups, groupBatches } from '../tables/grouped-rows.js';
import type { Loaded } from '../tables/loaded.js';
import { countOf, firstRows, hasAtLeast, readerOf, rowBatches } from '../tables/queries.js';
import { holdRelation } from '../tables/result-store.js';

/**
 * A dataset or an aggregate that can be had in two ways: as a relation in DuckDB, or from the generated JavaScript.
 * Nothing runs until it is asked for. A query has no effects, so whenever one fails, JavaScript takes over.
 */
export abstract class Plan {
  /** Undefined where the plan must run in JavaScript. */
  readonly relation: () => Relation | undefined;
  /** About how many rows its largest source has, which is known once `relation` has been called. */
  sourceRows = 0;
  /** The operators that are planned to build on it. */
  readonly readers: Plan[] = [];
  protected readonly record: RecordType;
  /** How many rounds of a LOOP may read it. */
  readingRounds = 0;
  private hasFailed = false;

  constructor(
    protected readonly run: Run,
    protected readonly node: Node,
    protected readonly inJavaScript: () => unknown,
  ) {
    this.record = recordOf(node.type) ?? recordType([{ name: 'value', type: node.type }]);
    const translate = (): Relation | undefined => this.attempt(() => this.translate());
    this.relation = keepWhileCurrent(run.workunit, () =>
      run.profile ? run.profile.during(node, translate) : translate(),
    );
  }

  /** Whether its sources are large enough for DuckDB to be the quicker. */
  abstract isLarge(): boolean;

  protected abstract translate(): Relation | undefined;

  /** See `Host.totalledRows`. */
  isOnlyTotalled(): boolean {
    return false;
  }

  /** Its relation, for an operator to build on. */
  asInput(): Relation | undefined {
    return this.relation();
  }

  rows(): Rows {
    // JavaScript finds the groups of rows that are in order more quickly than SQL can number them.
    const relation = op.group.is(this.node) ? undefined : this.chosen();
    if (!relation) return this.inJavaScript() as Rows;
    const read = isGrouped(this.node.type) ? groupBatches : rowBatches;
    const batches: Iterable<readonly Row[]> = read(this.run, relation, this.record, this.watcher);
    return rowsOfBatches(
      this.run.closing(
        this.stream(
          batches,
          ({ length }) => length,
          (rows) => rows,
        ),
      ),
    );
  }

  flatBlocks(): Iterable<FlatBlock> | undefined {
    const { record, watcher } = this;
    const relation = isFlat(record) && hasFlatCodec(record) && !isGrouped(this.node.type) ? this.chosen() : undefined;
    function* blocks(rows: Relation): Iterable<FlatBlock> {
      const encode = flatEncoder(scalarsOf(record));
      for (const batch of database().query(readerOf(rows, record, Infinity).sql, watcher))
        yield { bytes: encode(batch), count: batch.size };
    }
    const fromRows = (rows: readonly Row[]): FlatBlock => ({
      bytes: flatBytesOf(rows, record),
      count: rows.length,
    });
    return relation && this.stream(blocks(relation), ({ count }) => count, fromRows);
  }

  /** A few rows are left to `flatBlocks`, so that JavaScript alone can read them. */
  writeColumnar(file: string): Columnar | undefined {
    const { run, record, watcher } = this;
    const relation = canBeColumnar(record) && !isGrouped(this.node.type) ? this.chosen() : undefined;
    if (!relation) return undefined;
    const isWorthIt = (): boolean => run.engine === 'duckdb' || hasAtLeast(relation, MANY_ROWS, watcher);
    // A value may have no place in Parquet. Any other failure will come again, where there is more to say of it.
    return unlessThrown(
      () => (isWorthIt() ? writeColumnar(relation, record, file, watcher) : undefined),
      DatabaseError,
    );
  }

  /** The first rows and the number of them all, if DuckDB can give those without the rest. */
  head(limit: number): Head | undefined {
    const relation = this.chosen();
    return relation && this.attempt(() => this.headOf(relation, limit));
  }

  /** After `head`, a way to the rest of its `count` rows that outlasts the workunit. */
  holding(count: number): Holding | undefined {
    const { value: relation, inputs } = filesOf(this.run.workunit).record(() => this.chosen());
    return relation && holdRelation({ ...relation, count, first: undefined }, this.record, inputs, this.run);
  }

  value(): Value {
    const relation = this.chosen();
    const rows = relation && this.attempt(() => firstRows(this.run, relation, this.record, 1, this.watcher));
    return rows ? present(rows[0]?.[0]) : (this.inJavaScript() as Value);
  }

  private headOf(given: Relation, limit: number): Head {
    const { run, record, watcher } = this;
    if (isGrouped(this.node.type))
      return { ...firstGroups(run, given, record, limit, watcher), count: countOf(run, given, watcher) };
    const first = (source: Relation): readonly Row[] => firstRows(run, source, record, limit, watcher);
    // It must be counted anyway if it is large enough for a guess to pay.
    const relation = this.guessesLeaders(given, limit) ? { ...given, count: countOf(run, given, watcher) } : given;
    const likely = this.guessesLeaders(relation, limit) ? first(likelyLeaders(relation, limit)) : undefined;
    const rows = likely?.length === limit ? likely : first(relation);
    return { rows, count: rows.length < limit ? rows.length : countOf(run, relation, watcher) };
  }

  protected guessesLeaders(relation: Relation, count: number): boolean {
    return mayGuessLeaders(relation, count) && (relation.count ?? this.sourceRows) > MANY_ROWS;
  }

  /** Its relation, if its rows should come from DuckDB. */
  chosen(): Relation | undefined {
    if (this.hasFailed) return undefined;
    return this.run.engine === 'duckdb' || this.isLarge() ? this.relation() : undefined;
  }

  protected readonly watcher: Watcher = (fraction) => {
    this.run.workunit.progress.advance(operationName(this.node), Math.round((fraction ?? 0) * this.sourceRows));
  };

  protected store(batches: Iterable<Batch>): Kept<Loaded> {
    try {
      return storeBatches(batches, this.record, (count) =>
        this.run.workunit.progress.advance(operationName(this.node), count),
      );
    } catch (error) {
      // JavaScript may never come to the row that fails.
      if (error instanceof EclError) return refuse('an input that fails');
      throw error;
    }
  }

  protected attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.giveUp(error);
      return undefined;
    }
  }

  /** Leaves its rows to JavaScript from now on. */
  fail(): void {
    this.hasFailed = true;
  }

  private giveUp(error: unknown): void {
    if (!(error instanceof Untranslatable || error instanceof DatabaseError)) throw error;
    this.fail();
    const reason = error instanceof Untranslatable ? `SQL has no exact form for ${error.message}.` : error.message;
    this.run.profile?.fellBack(this.node, reason);
    this.run.options.onFallback?.({ operation: operationName(this.node), reason });
  }

  /** Both paths give the same rows in the same order, so after a failure JavaScript goes on from where DuckDB stopped. */
  private *stream<T>(
    batches: Iterable<T>,
    sizeOf: (batch: T) => number,
    fromRows: (rows: readonly Row[]) => T,
  ): Generator<T, void> {
    let given = 0;
    try {
      for (const batch of batches) {
        given += sizeOf(batch);
        yield batch;
      }
    } catch (error) {
      this.giveUp(error);
      for (const row of this.inJavaScript() as Rows) if (--given < 0) yield fromRows([row]);
    }
  }
}

export function isGrouped(type: Type): boolean {
  return type.kind === 'dataset' && type.grouped;
}
