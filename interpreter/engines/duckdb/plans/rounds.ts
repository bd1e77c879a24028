/**
 * One round of a LOOP, as a graph with no free variables. `ROWS(LEFT)` and COUNTER become calls that stand for them, so
 * that each operator of the body is planned as one outside a loop is, and may run in DuckDB or in JavaScript.
 */
import { booleanConstant, call, lambda, not } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import type { Use } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { applied } from '../../../ir/rewrite.js';
import { routine, type Routine } from '../../../ir/routine.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { BOOLEAN, INTEGER } from '../../../language/types/type.js';

function unbound(): never {
  throw new Error('a round was left outside its LOOP');
}

/** It claims to need the workunit, so that nothing which depends on it is kept from one round to the next. */
const roundNumber: Routine<[loop: number]> = { name: 'roundNumber', needsWorkunit: true, run: unbound };

export const roundRows = routine<[counter: number]>('roundRows', unbound);

export interface RoundGraph {
  readonly counter: Node;
  /** The rows at the start of the round. */
  readonly rows: Node;
  /** Whether the round takes place. */
  readonly happens: Node;
  /** The rows that go round no more, if the loop has a filter. */
  readonly finished: Node | undefined;
  readonly next: Node;
}

function counterOf(loop: Node): Node {
  return call(roundNumber, INTEGER, loop.id);
}

export function roundRowsOf(loop: Node): Node {
  return call(roundRows, loop.type, counterOf(loop));
}

export function roundOf(loop: Use<typeof op.loop>): RoundGraph {
  const { count, filter, condition, body } = loop.parts.rounds;
  const [rows, counter] = [roundRowsOf(loop), counterOf(loop)];
  const where = (holds: boolean): Node | undefined => {
    if (!filter) return undefined;
    const row = present(filter.parameters[0]);
    const test = applied(filter, row, counter);
    return op.filter.make(loop.type, { input: rows, test: lambda([row], holds ? test : not(test)) });
  };
  const pending = where(true) ?? rows;
  const byDefault = count ? booleanConstant(true) : op.hasRows.make(BOOLEAN, { input: pending });
  const happens = condition ? applied(condition, pending, counter) : byDefault;
  return { counter, rows, happens, finished: where(false), next: applied(body, pending, counter) };
}
