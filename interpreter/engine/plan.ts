import { present } from '../diagnostics/diagnostic.js';
import { DatabaseError, type Watcher } from '../duckdb/database.js';
import type { Relation } from '../emit/sql/relation.js';
import { Untranslatable } from '../emit/sql/term.js';
import type { Node } from '../ir/node.js';
import { keepWhileCurrent } from '../runtime/files/workunit-files.js';
import { rowsOfBatches, type Rows } from '../runtime/rows.js';
import { recordOf, recordType, type RecordType } from '../types/type.js';
import type { Row, Value } from '../values/value.js';
import { operationName } from '../emit/operation-names.js';
import { countOf, firstRows, rowBatches } from './queries.js';
import type { Run } from './run.js';

/** With fewer rows than this, JavaScript is done before DuckDB has started. */
export const MANY_ROWS = 100_000;

/**
 * A dataset or an aggregate that can be had in two ways: as a relation in DuckDB, or from the generated JavaScript.
 * Nothing runs until it is asked for. A query has no effects, so whenever one fails, JavaScript takes over.
 */
export abstract class Plan {
  /** Undefined where the plan must run in JavaScript. */
  readonly relation: () => Relation | undefined;
  /** About how many rows its largest source has, which is known once `relation` has been called. */
  sourceRows = 0;
  protected readonly record: RecordType;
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

  /** Whether its first rows can be had sooner from JavaScript than its relation can be made ready. */
  abstract startsSoonerInJavaScript(): boolean;

  protected abstract translate(): Relation | undefined;

  /** Its relation, for an operator to build on. */
  asInput(): Relation | undefined {
    return this.relation();
  }

  rows(): Rows {
    const relation = this.chosen();
    return relation ? rowsOfBatches(this.run.closing(this.stream(relation))) : (this.inJavaScript() as Rows);
  }

  /** The first rows and the number of them all, if DuckDB can give those without the rest. */
  head(limit: number): { rows: readonly Row[]; count: number } | undefined {
    const relation = this.chosen();
    return this.attempt(() => {
      if (!relation) return undefined;
      const rows = firstRows(this.run, relation, this.record, limit, this.watcher);
      return { rows, count: rows.length < limit ? rows.length : countOf(this.run, relation, this.watcher) };
    });
  }

  value(): Value {
    const relation = this.chosen();
    const rows = relation && this.attempt(() => firstRows(this.run, relation, this.record, 1, this.watcher));
    return rows ? present(rows[0]?.[0]) : (this.inJavaScript() as Value);
  }

  /** Its relation, if its rows should come from DuckDB. */
  protected chosen(): Relation | undefined {
    return !this.hasFailed && (this.run.engine === 'duckdb' || this.isLarge()) ? this.relation() : undefined;
  }

  protected readonly watcher: Watcher = (fraction) => {
    this.run.workunit.progress.advance(operationName(this.node), Math.round((fraction ?? 0) * this.sourceRows));
  };

  protected attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.giveUp(error);
      return undefined;
    }
  }

  private giveUp(error: unknown): void {
    if (!(error instanceof Untranslatable || error instanceof DatabaseError)) throw error;
    this.hasFailed = true;
    const reason = error instanceof Untranslatable ? `SQL has no exact form for ${error.message}.` : error.message;
    this.run.profile?.fellBack(this.node, reason);
    this.run.options.onFallback?.({ operation: operationName(this.node), reason });
  }

  /** Both paths give the same rows in the same order, so after a failure JavaScript goes on from where DuckDB stopped. */
  private *stream(relation: Relation): Generator<readonly Row[], void> {
    let given = 0;
    try {
      for (const rows of rowBatches(relation, this.record, Infinity, this.watcher)) {
        given += rows.length;
        yield rows;
      }
    } catch (error) {
      this.giveUp(error);
      for (const row of this.inJavaScript() as Rows) if (--given < 0) yield [row];
    }
  }
}
