import type { Node } from '../../../ir/node.js';
import type { Use } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { MANY_ROWS } from '../../../ir/properties/size.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { EclError } from '../../../language/values/error.js';
import type { Value } from '../../../language/values/value.js';
import type { Run } from '../../run.js';
import { likelyLeaders } from '../sql/leaders.js';
import { between, type Relation } from '../sql/relation.js';
import type { Host } from '../sql/scope.js';
import { refuse } from '../sql/term.js';
import { translate, translatorOf } from '../sql/translate.js';
import { rankTable, storedRelation } from '../tables/queries.js';
import { Plan } from './plan.js';

/** An expression within an operator that depends on no row. It is computed first, and is a constant in the SQL. */
export interface Parameter {
  readonly node: Node;
  readonly value: () => Value | undefined;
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
    if (this.inputs.length > 0) return this.inputs.some((input) => input.isLarge());
    return (this.attempt(() => this.generatedRows()) ?? 0) >= MANY_ROWS;
  }

  override asInput(): Relation | undefined {
    const relation = this.relation();
    if (!relation || !(relation.isLimited ?? this.isUsedAgain(relation))) return relation;
    return this.attempt(() => storedRelation(this.run, relation, this.watcher));
  }

  /** A JOIN is cheaper to run inside one query than to store, so it is stored when a second query builds on it. */
  private isUsedAgain({ sql, isStored }: Relation): boolean {
    if (isStored || !translatorOf(this.node)?.isCostly) return false;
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
    const isWorthStoring = translatorOf(this.node)?.condenses && relation.count === undefined;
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
    return {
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
          return present(this.parameters.find((parameter) => parameter.node === node)).value();
        } catch (error) {
          // It is an error only if some row comes to need it.
          if (error instanceof EclError) return refuse('an expression that fails');
          throw error;
        }
      },
    };
  }
}
