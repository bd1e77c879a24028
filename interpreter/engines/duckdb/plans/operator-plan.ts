import type { Node } from '../../../ir/node.js';
import type { Use } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { MANY_ROWS } from '../../../ir/properties/size.js';
import { unlessThrown } from '../../../language/diagnostics/unless-thrown.js';
import { EclError } from '../../../language/values/error.js';
import type { Value } from '../../../language/values/value.js';
import type { Run } from '../../run.js';
import { likelyLeaders } from '../sql/leaders.js';
import { between, numbered, type Relation } from '../sql/relation.js';
import type { Host } from '../sql/scope.js';
import { refuse } from '../sql/term.js';
import { costsOf, operate, translate } from '../sql/translate.js';
import { rankTable, storedRelation } from '../tables/queries.js';
import { Plan } from './plan.js';
import { RowsPlan } from './rows-plan.js';

/** An expression within an operator that depends on no row. It is computed first, and is a constant in the SQL. */
export interface Parameter {
  readonly node: Node;
  readonly value: () => Value | undefined;
  /** For one that can be a table: see `rowsBehind`. */
  readonly rows: Plan | undefined;
}

export class OperatorPlan extends Plan {
  constructor(
    run: Run,
    node: Node,
    inJavaScript: () => unknown,
    private readonly inputs: readonly Plan[],
    private readonly parameters: readonly Parameter[],
  ) {
    super(run, node, inJavaScript);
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
    if (!relation || !(relation.isLimited ?? this.isUsedAgain(relation))) return relation;
    return this.attempt(() => storedRelation(this.run, relation, this.watcher));
  }

  /** A JOIN is cheaper to run inside one query than to store, so it is stored when a second query builds on it. */
  private isUsedAgain({ sql, isStored }: Relation): boolean {
    if (isStored || !costsOf(this.node).isCostly) return false;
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
    const relation = translate(this.node, inputs, this.host());
    const isWorthStoring = costsOf(this.node).condenses && relation.count === undefined && !relation.isStored;
    if (!this.run.profile && !isWorthStoring) return relation;
    const stored = storedRelation(this.run, relation, this.watcher);
    this.run.profile?.ranInDuckDB(this.node, stored.count);
    return stored;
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
    const host: Host = {
      relationOf: (node) => relationOf(node) ?? refuse('a dataset that JavaScript computes'),
      isLarge: (node) => {
        const { rows } = parameter(node);
        return (
          rows !== undefined && (this.run.engine === 'duckdb' || isLargeIfThere(rows)) && relationOf(node) !== undefined
        );
      },
      operate: (node, inputOf) => operate(node, inputOf, host),
      divideByZero: this.run.emitOptions.divideByZero,
      ranks: (query, type) => rankTable(this.run, query, type, this.watcher),
      stored: (relation) => storedRelation(this.run, relation, this.watcher),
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

/** Whether any is known to be large with nothing computed in JavaScript, which may never need them. */
export function hasLargeSource(plans: readonly Plan[]): boolean {
  return plans.some((plan) => !(plan instanceof RowsPlan) && isLargeIfThere(plan));
}

/** A file that is missing is an error only if some row comes to need it. */
function isLargeIfThere(plan: Plan): boolean {
  return unlessThrown(() => plan.isLarge(), EclError) === true;
}
