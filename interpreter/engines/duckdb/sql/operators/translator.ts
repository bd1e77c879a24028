import type { Node } from '../../../../ir/node.js';
import type { Use } from '../../../../ir/operator.js';
import type { Keys } from '../../../../ir/properties/order.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { isText } from '../../../../language/types/type.js';
import { from, type OrderKey, type Relation } from '../relation.js';
import { Scope, type Host } from '../scope.js';
import { scalarsOf, termsOf, type Shape } from '../term.js';
import { comparable } from '../texts.js';

/** How one operator is written in SQL. */
export interface Translator<O> {
  /** The datasets that it reads. The default is its `input`. */
  readonly inputs?: (node: Use<O>) => readonly Node[];
  /** The same operator on other inputs. */
  readonly withInputs?: (node: Use<O>, inputs: readonly Node[]) => Node;
  /** Whether it holds a whole input, and so is worth moving rows into DuckDB for. */
  readonly isHeavy?: boolean;
  /** Whether its result is usually far smaller than its input, and so is worth keeping, unless `translate` has kept enough to know its count. */
  readonly condenses?: boolean;
  /** Whether it is worth keeping once it has been used twice, whatever its size. */
  readonly isCostly?: boolean;
  /** Whether it treats each partition of its first input as a dataset of its own. */
  readonly partitions?: boolean | ((node: Use<O>) => boolean);
  /** A scalar is a relation of one row and one column. */
  readonly translate: (node: Use<O>, inputs: readonly [Relation, ...Relation[]], host: Host) => Relation;
}

/** The keys of a row. One that is itself a row gives a key for each of its fields. */
export function translateKeys(keys: Keys, row: Shape, scope: Scope, needsOrder: boolean): OrderKey[] {
  return keys.flatMap(({ value, descending }) => {
    const body = scope.enter(value, row);
    const types = scalarsOf(body.type);
    return termsOf(scope.shape(body)).map((term, position) => {
      const type = present(types[position]);
      const sql = present(scope.keys([term], type, needsOrder)[0]);
      const equal = term.kind === 'text' && isText(type) ? comparable(term, type, false) : undefined;
      const range = term.kind === 'integer' ? { low: term.low, high: term.high } : undefined;
      return { sql, descending, range, formula: equal ?? sql };
    });
  });
}

/** SQL that is equal for two rows just when their keys are. A constant, as in `DEDUP(grouped, TRUE)`, always is. */
export function equalKeys(keys: Keys, input: Relation, host: Host): string[] {
  const varying = keys.filter(({ value: { body } }) => body.kind !== 'constant');
  return translateKeys(varying, input.row, new Scope(host, from(input)), false).map(({ sql }) => sql);
}

/** A count, if it was given. Counts beyond a double's precision are all as good as endless. */
export function countIn(part: Node | number | undefined, host: Host): number | undefined {
  const value = typeof part === 'object' ? host.valueOf(part) : part;
  return value === undefined ? undefined : Math.min(Number(value), Number.MAX_SAFE_INTEGER);
}
