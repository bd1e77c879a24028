import type { Node } from '../../../../ir/node.js';
import type { Use } from '../../../../ir/operator.js';
import type { Keys } from '../../../../ir/properties/order.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { OrderKey, Relation } from '../relation.js';
import type { Host, Scope } from '../scope.js';
import { scalarsOf, termsOf, type Shape } from '../term.js';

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
  /** A scalar is a relation of one row and one column. */
  readonly translate: (node: Use<O>, inputs: readonly [Relation, ...Relation[]], host: Host) => Relation;
}

/** The keys of a row. One that is itself a row gives a key for each of its fields. */
export function translateKeys(keys: Keys, row: Shape, scope: Scope, needsOrder: boolean): OrderKey[] {
  return keys.flatMap(({ value, descending }) => {
    const body = scope.enter(value, row);
    const types = scalarsOf(body.type);
    return termsOf(scope.shape(body)).map((term, position) => {
      const sql = present(scope.keys([term], present(types[position]), needsOrder)[0]);
      return { sql, descending, formula: sql };
    });
  });
}

/** A count, if it was given. Counts beyond a double's precision are all as good as endless. */
export function countIn(part: Node | number | undefined, host: Host): number | undefined {
  const value = typeof part === 'object' ? host.valueOf(part) : part;
  return value === undefined ? undefined : Math.min(Number(value), Number.MAX_SAFE_INTEGER);
}
