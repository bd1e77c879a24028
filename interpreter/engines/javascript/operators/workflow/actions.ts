import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Action } from '../../../../ir/operators/meanings.js';
import { Workunit } from '../../workunit/workunit.js';
import { toArray } from '../streams.js';
import { Events } from './events.js';

export function runStatements({ statements }: Parts<typeof op.runStatements>, workunit: Workunit): void {
  for (const { span, run } of statements) {
    workunit.span = span;
    run();
    workunit.results.flush();
  }
  workunit.state(Events).deliver();
}

function runEach(actions: readonly Action[]): void {
  for (const action of actions) action();
}

export function inOrder({ actions }: Parts<typeof op.inOrder>): void {
  runEach(actions);
}

export function inAnyOrder({ actions, isItem }: Parts<typeof op.inAnyOrder>): void {
  runEach(actions.filter((_, index) => isItem[index]));
  runEach(actions.filter((_, index) => !isItem[index]));
}

/** Parts are evaluated in order, so the action has run by the time the value is computed. */
export function after({ value }: Parts<typeof op.after>): unknown {
  return value;
}

export function asArray({ input: rows }: Parts<typeof op.asArray>): readonly unknown[] {
  return toArray(rows);
}

export function discard(): undefined {
  return undefined;
}
