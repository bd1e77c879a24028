import { present } from '../../../../language/diagnostics/diagnostic.js';
import { bundled } from '../../../../ir/build.js';
import type { Node } from '../../../../ir/node.js';
import { staticValue } from '../calls.js';
import type { OrderKey, Relation } from '../relation.js';
import type { Host, Scope } from '../scope.js';
import { scalarsOf, termsOf, type Shape } from '../term.js';

/** How one routine of the runtime is written in SQL. */
export interface Translator {
  /** The datasets that it reads. The default is its first operand. */
  readonly inputs?: (node: Node) => readonly Node[];
  /** The same call on other inputs. */
  readonly withInputs?: (node: Node, inputs: readonly Node[]) => readonly Node[];
  /** Whether it holds a whole input, and so is worth moving rows into DuckDB for. */
  readonly isHeavy?: boolean;
  /** Whether its result is usually far smaller than its input, and so is worth keeping, unless `translate` has kept enough to know its count. */
  readonly condenses?: boolean;
  /** Whether it is worth keeping once it has been used twice, whatever its size. */
  readonly isCostly?: boolean;
  /** A scalar is a relation of one row and one column. */
  readonly translate: (node: Node, inputs: readonly [Relation, ...Relation[]], host: Host) => Relation;
}

/** The parts of a list of `Key`s. */
export function keysIn(operand: Node | undefined): { value: Node; descending: boolean }[] {
  return (operand?.operands ?? []).map((key) => ({
    value: present(bundled(key, 'value')),
    descending: staticValue(bundled(key, 'descending')) === true,
  }));
}

/** A list of `Key`s of a row. One that is itself a row gives a key for each of its fields. */
export function translateKeys(operand: Node | undefined, row: Shape, scope: Scope, needsOrder: boolean): OrderKey[] {
  return keysIn(operand).flatMap(({ value, descending }) => {
    const body = scope.enter(value, row);
    const types = scalarsOf(body.type);
    return termsOf(scope.shape(body)).map((term, position) => {
      const sql = present(scope.keys([term], present(types[position]), needsOrder)[0]);
      return { sql, descending, formula: sql };
    });
  });
}

/** An integer operand, if it was given. Counts beyond a double's precision are all as good as endless. */
export function countIn(operand: Node | undefined, host: Host): number | undefined {
  const value = operand && host.valueOf(operand);
  return value === undefined ? undefined : Math.min(Number(value), Number.MAX_SAFE_INTEGER);
}
