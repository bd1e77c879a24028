import type { Node } from '../../../ir/node.js';
import { inputOf, type Use } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import type { Rows } from '../../../ir/operators/meanings.js';
import { MANY_ROWS } from '../../../ir/properties/size.js';
import { nodesOf } from '../../../ir/rewrite.js';
import { unlessThrown } from '../../../language/diagnostics/unless-thrown.js';
import { EclError } from '../../../language/values/error.js';
import type { Integer } from '../../../language/values/value.js';
import { DatabaseError } from '../../../storage/database/database.js';
import { keepWhileCurrent } from '../../javascript/operators/files/workunit-files.js';
import { EMPTY_ROUNDS } from '../../javascript/operators/loops/loop.js';
import { rowsOfBatches, toArray } from '../../javascript/operators/streams.js';
import type { Run } from '../../run.js';
import { appended } from '../sql/partitions.js';
import { numbered, type Relation } from '../sql/relation.js';
import { refuse, termsOf, type Shape } from '../sql/term.js';
import { measured } from '../tables/loaded.js';
import { rowBatches, storedRelation } from '../tables/queries.js';
import { hasLargeSource, isNumeric } from './operator-plan.js';
import { Plan } from './plan.js';
import { RoundTables } from './round-tables.js';
import { roundRowsOf } from './rounds.js';
import { RowsPlan } from './rows-plan.js';

/** See `RoundGraph`. */
export interface Round {
  readonly happens: () => boolean;
  readonly finished?: Plan | undefined;
  readonly next: Plan;
}

export interface Rounds {
  readonly count: () => Integer | undefined;
  readonly start: (rows: Plan, counter: number) => Round;
  /** The datasets that the body reads and that are the same in every round. */
  readonly invariants: readonly Plan[];
}

/** Each JOIN adds keys to the order, so from time to time they are replaced by one. */
const MOST_KEYS = 4;

/**
 * DuckDB reads the whole of a dataset in each round that looks something up in it, where JavaScript makes an index once.
 * So a loop that has gone this many rounds with never more than a few rows starts again in JavaScript.
 */
const [MOST_SMALL_ROUNDS, FEW_ROWS] = [6, 1000];

/** Rows that have been computed, and are in a table or in an array. */
interface Held {
  readonly plan: Plan;
  readonly count: number;
  readonly table?: Relation;
}

/** LOOP. Each round leaves its rows where it computed them, for the next to build on. */
export class LoopPlan extends Plan {
  /** The parts of the result, in order. It is undefined where JavaScript must run the whole loop. */
  private readonly pieces: () => readonly Held[] | undefined;
  private readonly roundRows: Node;

  constructor(
    run: Run,
    node: Node,
    inJavaScript: () => unknown,
    private readonly input: Plan,
    private readonly rounds: Rounds,
  ) {
    super(run, node, inJavaScript);
    this.roundRows = roundRowsOf(node);
    // JavaScript may never come to the round that fails.
    this.pieces = keepWhileCurrent(run.workunit, () =>
      unlessThrown(() => this.attempt(() => this.goRound()), EclError),
    );
  }

  isLarge(): boolean {
    return this.input.isLarge() || hasLargeSource(this.rounds.invariants);
  }

  override rows(): Rows {
    const pieces = this.run.engine === 'duckdb' || this.isLarge() ? this.pieces() : undefined;
    return pieces ? rowsOf(pieces) : (this.inJavaScript() as Rows);
  }

  protected translate(): Relation {
    const pieces = this.pieces() ?? refuse('the rounds of this LOOP');
    const relations = pieces.map(({ plan }) => plan.asInput() ?? refuse('the result of this LOOP'));
    this.sourceRows = pieces.reduce((total, { count }) => total + count, 0);
    this.run.profile?.ranInDuckDB(this.node, this.sourceRows);
    const [only, ...others] = relations;
    return only && others.length === 0 ? only : { ...appended(relations), count: this.sourceRows };
  }

  /** Mirrors `loop.ts`. */
  private goRound(): Held[] {
    const count = this.rounds.count();
    const pieces: Held[] = [];
    const tables = new RoundTables(this.run);
    for (const plan of this.rounds.invariants)
      plan.readingRounds = Math.max(plan.readingRounds, Number(count ?? Infinity));
    let rows = this.hold(this.input);
    let isForJavaScript = this.run.engine === 'auto' && onlyLooksUp(this.node);
    for (let counter = 1, emptyRounds = 0; counter <= (count ?? Infinity); counter++) {
      const { happens, finished, next } = this.rounds.start(rows.plan, counter);
      if (!tables.during(happens)) break;
      emptyRounds = rows.count === 0 ? emptyRounds + 1 : 0;
      if (count === undefined && emptyRounds > EMPTY_ROUNDS) refuse('a LOOP that has no rows and no end');
      isForJavaScript &&= rows.count <= FEW_ROWS;
      if (isForJavaScript && counter > MOST_SMALL_ROUNDS) refuse('many rounds of a few rows');
      const piece = finished && tables.during(() => this.hold(finished, rows.table));
      if (piece?.count) pieces.push(piece);
      rows = tables.during(() => this.hold(next, rows.table));
      tables.keepOnly(rows.table, piece?.count ? piece.table : undefined);
    }
    return [...pieces, rows];
  }

  /** `previous` has the rows with which the round started. */
  private hold(plan: Plan, previous?: Relation): Held {
    const { run, watcher } = this;
    const relation = plan instanceof RowsPlan ? undefined : plan.chosen();
    const table = relation && unlessThrown(() => this.tableOf(relation, previous), DatabaseError);
    if (table) {
      const read = (): Rows =>
        rowsOfBatches(run.closing(rowBatches(run, table, this.record, watcher)[Symbol.iterator]()));
      return { plan: new TablePlan(run, this.roundRows, read, table), count: table.count, table };
    }
    const rows = toArray(plan.rows());
    return { plan: new RowsPlan(run, this.roundRows, () => rows), count: rows.length };
  }

  /** The ranges of integers widen with each round unless they are measured again. */
  private tableOf(given: Relation, previous: Relation | undefined): Relation & { readonly count: number } {
    const { run, watcher } = this;
    const { isStored, isCheap, count, order } = given;
    const hasFewKeys = order !== undefined && order.length <= MOST_KEYS;
    // A PROJECT of a table that this round made can stay a query. One of the previous rows would grow with each round.
    const isView = isCheap && !given.costlySteps && isNumeric(given) && !(previous && given.sql.includes(previous.sql));
    if (count !== undefined && hasFewKeys && isStored) return { ...given, count };
    const whole = given.isLimited ? storedRelation(run, given, watcher) : given;
    const table =
      count !== undefined && hasFewKeys && isView
        ? { ...given, count }
        : storedRelation(run, hasFewKeys ? whole : numbered(whole), watcher);
    if (previous && isWithinRanges(table.row, previous.row)) return table;
    return { ...table, row: measured(`(${table.sql})`, table.row).relation.row };
  }
}

/** Whether there is nothing to learn by measuring a row, since as much is known of it as was of an earlier one. */
function isWithinRanges(row: Shape, earlier: Shape): boolean {
  const known = termsOf(earlier);
  return termsOf(row).every((term, index) => {
    const before = known[index];
    if (term.kind !== 'integer') return term.kind !== 'real' || term.isOrdinary;
    return before?.kind === 'integer' && term.low >= before.low && term.high <= before.high;
  });
}

/** Whether no round must go through all the rows of a dataset from outside the loop. */
function onlyLooksUp(loop: Node): boolean {
  return !nodesOf((loop as Use<typeof op.loop>).parts.rounds.body).some((node) => {
    if (node.free.length === 0) return false;
    return (op.join.is(node) && node.parts.matching.keys.length === 0) || inputOf(node)?.free.length === 0;
  });
}

function* rowsOf(pieces: readonly Held[]): Rows {
  for (const { plan } of pieces) yield* plan.rows();
}

class TablePlan extends Plan {
  constructor(
    run: Run,
    node: Node,
    inJavaScript: () => unknown,
    private readonly table: Relation & { readonly count: number },
  ) {
    super(run, node, inJavaScript);
    this.sourceRows = table.count;
  }

  isLarge(): boolean {
    return this.table.count >= MANY_ROWS;
  }

  protected translate(): Relation {
    return this.table;
  }
}
