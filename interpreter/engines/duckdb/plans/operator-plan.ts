import type { Node } from '../../../ir/node.js';
import type { Use } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { MANY_ROWS } from '../../../ir/properties/size.js';
import { unlessThrown } from '../../../language/diagnostics/unless-thrown.js';
import { EclError } from '../../../language/values/error.js';
import type { Value } from '../../../language/values/value.js';
import type { Run } from '../../run.js';
import { likelyLeaders } from '../sql/order/leaders.js';
import { between, numbered, type Relation } from '../sql/relation.js';
import type { Host } from '../sql/scope.js';
import { refuse, termsOf } from '../sql/term.js';
import { costsOf, operate, translate, translatorOf } from '../sql/translate.js';
import { databaseHost } from '../tables/host.js';
import { measured } from '../tables/loaded.js';
import { storedRelation } from '../tables/queries.js';
import { Plan } from './plan.js';
import { RowsPlan } from './rows-plan.js';

/** About what a value takes in a table. */
const [NUMBER_BYTES, TEXT_BYTES] = [8, 32];

/** An expression within an operator that depends on no row. It is computed first, and is a constant in the SQL. */
export interface Parameter {
  readonly node: Node;
  readonly value: () => Value | undefined;
  /** For one that can be a table: see `rowsBehind`. */
  readonly rows: Plan | undefined;
}

export class OperatorPlan extends Plan {
  private callsJavaScript = false;

  constructor(
    run: Run,
    node: Node,
    inJavaScript: () => unknown,
    private readonly inputs: readonly Plan[],
    private readonly parameters: readonly Parameter[],
  ) {
    super(run, node, inJavaScript);
    for (const plan of [...inputs, ...parameters.flatMap(({ rows }) => rows ?? [])]) plan.readers.push(this);
  }

  isLarge(): boolean {
    const isLarge =
      this.inputs.length > 0
        ? this.inputs.some((input) => input.isLarge())
        : (this.attempt(() => this.generatedRows()) ?? 0) >= MANY_ROWS;
    return isLarge || hasLargeSource(this.parameters.flatMap(({ rows }) => rows ?? []));
  }

  override asInput(): Relation | undefined {
    const relation = this.relation();
    if (!relation) return undefined;
    const isShared = this.readers.length > 1 && isTooCostlyToRepeat(relation);
    if (!(
      relation.isLimited ??
      (isShared || isWorthStoringFor(this.readingRounds, relation) || this.isUsedAgain(relation))
    ))
      return relation;
    return this.attempt(() => storedRelation(this.run, relation, this.watcher));
  }

  override isOnlyTotalled(): boolean {
    const { node, readers } = this;
    if (op.crossTab.is(node) || op.aggregateRows.is(node) || op.countRows.is(node)) return true;
    const isRowByRow = op.filter.is(node) || op.project.is(node) || node.kind === 'cast';
    return isRowByRow && readers.length > 0 && readers.every((reader) => reader.isOnlyTotalled());
  }

  /** To copy fields cannot fail, so it was the input that did, and that is not worth another try. */
  override fail(): void {
    super.fail();
    if (onlyCopiesFields(this.node)) for (const input of this.inputs) input.fail();
  }

  private isCostly(): boolean {
    return costsOf(this.node).isCostly === true || this.callsJavaScript;
  }

  /** A JOIN is cheaper to run inside one query than to store, so it is stored when a second query builds on it. */
  private isUsedAgain({ sql, isStored }: Relation): boolean {
    if (isStored || !this.isCostly()) return false;
    const uses = this.run.remember(this.run.keyForResult(`uses ${sql}`), () => ({ value: { count: 0 }, bytes: 0 }));
    return ++uses.count > 1;
  }

  protected translate(): Relation | undefined {
    const inputs: Relation[] = [];
    for (const input of this.inputs) {
      const relation = input.asInput();
      if (!relation) return undefined;
      inputs.push(relation);
    }
    this.sourceRows =
      inputs.length > 0 ? Math.max(...this.inputs.map((input) => input.sourceRows)) : this.generatedRows();
    const relation = this.builtOn(inputs);
    const isWorthStoring = costsOf(this.node).condenses && relation.count === undefined && !relation.isStored;
    if (!this.run.profile && !isWorthStoring) return relation;
    const stored = storedRelation(this.run, relation, this.watcher);
    this.run.profile?.ranInDuckDB(this.node, stored.count);
    return stored;
  }

  /** An operator may write its input out once for each of its expressions, and then a costly one is stored first. */
  private builtOn(inputs: readonly Relation[]): Relation {
    const relation = translate(this.node, inputs, this.host());
    const copiesOf = ({ sql }: Relation): number => relation.sql.split(sql).length - 1;
    const isRepeated = (input: Relation): boolean => isTooCostlyToRepeat(input) && copiesOf(input) > 2;
    if (inputs.some(isRepeated))
      return this.builtOn(
        inputs.map((input) => (isRepeated(input) ? storedRelation(this.run, input, this.watcher) : input)),
      );
    const own = this.isCostly() || inputs.some((input) => copiesOf(input) > 1) ? 1 : 0;
    const costlySteps = inputs.reduce((sum, input) => sum + (input.costlySteps ?? 0), own);
    return relation.isStored ? relation : { ...relation, costlySteps };
  }

  /**
   * Only one thread can number the rows of a scan, where all can fill a table in order. So an operator that will read
   * them all has them stored first, if they have few enough columns.
   */
  private numbered(scan: Relation): Relation {
    const columns = new Map(
      termsOf(scan.row).map(({ sql, kind }) => [sql, kind === 'text' ? TEXT_BYTES : NUMBER_BYTES]),
    );
    const bytes = this.sourceRows * [...columns.values()].reduce((total, each) => total + each);
    if (!translatorOf(this.node)?.isHeavy || bytes > this.run.cache.budget) return numbered(scan);
    const table = storedRelation(this.run, scan, this.watcher);
    return { ...table, row: measured(`(${table.sql})`, table.row).relation.row };
  }

  /** The one operator with no input is `DATASET(count, transform)`. */
  private generatedRows(): number {
    return Number(this.host().valueOf((this.node as Use<typeof op.generateRows>).parts.count));
  }

  private host(): Host {
    const parameter = (node: Node): Parameter =>
      this.parameters.find((each) => each.node === node) ?? refuse('a part of a value that JavaScript computes');
    const relationOf = (node: Node): Relation | undefined => {
      const relation = unlessThrown(() => parameter(node).rows?.asInput(), EclError);
      return relation && (relation.order ? relation : numbered(relation));
    };
    const common = databaseHost(this.run, this.watcher);
    const host: Host = {
      ...common,
      relationOf: (node) => relationOf(node) ?? refuse('a dataset that JavaScript computes'),
      isLarge: (node) => {
        const { rows } = parameter(node);
        return (
          rows !== undefined && (this.run.engine === 'duckdb' || isLargeIfThere(rows)) && relationOf(node) !== undefined
        );
      },
      totalledRows: this.isOnlyTotalled() ? this.sourceRows : undefined,
      callOut: (call) => {
        this.callsJavaScript = true;
        this.run.profile?.fellBack(this.node, `SQL has no exact form for ${call.cause}, so it calls JavaScript.`);
        return common.callOut(call);
      },
      numbered: (scan) => this.numbered(scan),
      operate: (node, inputOf) => operate(node, inputOf, host),
      leaders: (relation, count) => {
        if (!this.guessesLeaders(relation, count)) return relation.first?.(count) ?? relation;
        const likely = storedRelation(this.run, between(likelyLeaders(relation, count), 1, count), this.watcher);
        return likely.count === count ? likely : relation;
      },
      valueOf: (node) => {
        if (node.kind === 'constant') return node.value as Value | undefined;
        try {
          return parameter(node).value();
        } catch (error) {
          // It is an error only if some row comes to need it.
          if (error instanceof EclError) return refuse('an expression that fails');
          throw error;
        }
      },
    };
    return host;
  }
}

function onlyCopiesFields(node: Node): boolean {
  const row = op.project.is(node) ? node.parts.transform.body : undefined;
  return row?.kind === 'list' && row.operands.every((each) => each.kind === 'field' && each.row.kind === 'variable');
}

/** One join of tables is quicker to run again, for the columns that are wanted, than to store whole. */
function isTooCostlyToRepeat({ costlySteps = 0, isCheap }: Relation): boolean {
  return costlySteps > (isCheap ? 1 : 0);
}

/** To store the numbers that pass a filter costs about as much as to filter them this many times. Text costs far more. */
const FILTERS_PER_COPY = 4;

function isWorthStoringFor(rounds: number, relation: Relation): boolean {
  if (rounds > 1 && isTooCostlyToRepeat(relation)) return true;
  return rounds > FILTERS_PER_COPY && !relation.isStored && relation.count === undefined && isNumeric(relation);
}

export function isNumeric({ row }: Relation): boolean {
  return termsOf(row).every(({ kind }) => kind === 'integer' || kind === 'real' || kind === 'boolean');
}

/** Whether any is known to be large with nothing computed in JavaScript, which may never need them. */
export function hasLargeSource(plans: readonly Plan[]): boolean {
  return plans.some((plan) => !(plan instanceof RowsPlan) && isLargeIfThere(plan));
}

/** A file that is missing is an error only if some row comes to need it. */
function isLargeIfThere(plan: Plan): boolean {
  return unlessThrown(() => plan.isLarge(), EclError) === true;
}
