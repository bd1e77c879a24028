import type { Node } from '../../../ir/node.js';
import type { Rows } from '../../../ir/operators/meanings.js';
import { isRepeatable } from '../../../ir/properties/purity.js';
import { MANY_ROWS } from '../../../ir/properties/size.js';
import { EclError } from '../../../language/values/error.js';
import type { Row } from '../../../language/values/value.js';
import { keepWhileCurrent } from '../../javascript/operators/files/workunit-files.js';
import { dependOnFiles, fingerprintOf } from '../../reuse-keys.js';
import type { Run } from '../../run.js';
import type { Relation } from '../sql/relation.js';
import { isFlat, refuse } from '../sql/term.js';
import { batchesOf } from '../tables/row-batches.js';
import { isGrouped, Plan } from './plan.js';

/** The start of a dataset. `rest` is there if the dataset goes on and nothing has taken that yet. */
interface Start {
  readonly rows: readonly Row[];
  readonly isWhole: boolean;
  rest?: Iterator<Row> | undefined;
}

/** A dataset that only JavaScript can compute, as the input of an operator that DuckDB may run. */
export class RowsPlan extends Plan {
  private readonly start: () => Start;
  private readonly key: () => string;

  constructor(run: Run, node: Node, inJavaScript: () => unknown) {
    super(run, node, inJavaScript);
    this.start = keepWhileCurrent(run.workunit, () => this.peek());
    let key: string | undefined;
    this.key = () =>
      (key ??= run.keyForResult(isRepeatable(node) ? run.keyForCode(`rows ${fingerprintOf(node)}`) : undefined));
  }

  isLarge(): boolean {
    return this.run.recall(this.key()) !== undefined || this.start().rows.length >= MANY_ROWS;
  }

  override rows(): Rows {
    const start = this.start();
    const { rows, rest, isWhole } = start;
    start.rest = undefined;
    if (isWhole) return rows;
    if (rest) return resumed(rows, rest);
    // The rows may have come from a program or a service, which must not be called twice.
    return this.run.recall(this.key()) ? super.rows() : (this.inJavaScript() as Rows);
  }

  protected translate(): Relation {
    const { run, node, record } = this;
    if (isGrouped(node.type) || !isFlat(record)) refuse('groups, sets or child datasets that JavaScript made');
    const table = run.remember(this.key(), () => {
      dependOnFiles(node, run.workunit);
      return this.store(batchesOf(this.rows(), record));
    });
    this.sourceRows = table.count;
    return table.relation;
  }

  private peek(): Start {
    const rows: Row[] = [];
    try {
      const input = this.inJavaScript() as Rows;
      if (Array.isArray(input)) return { rows: input as Row[], isWhole: true };
      const rest = this.run.closing(input[Symbol.iterator]());
      for (let next = rest.next(); !next.done; next = rest.next())
        if (rows.push(next.value) >= MANY_ROWS) return { rows, isWhole: false, rest };
      return { rows, isWhole: true };
    } catch (error) {
      if (!(error instanceof EclError)) throw error;
      return { rows, isWhole: false, rest: failing(error) };
    }
  }
}

function* resumed(first: readonly Row[], rest: Iterator<Row>): Rows {
  yield* first;
  yield* { [Symbol.iterator]: () => rest };
}

function failing(error: EclError): Iterator<Row> {
  return {
    next: () => {
      throw error;
    },
  };
}
