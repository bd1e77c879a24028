import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import { Workunit } from '../../workunit/workunit.js';
import { outcomeOf } from './items.js';

export function whenBefore({ input: trigger, action }: Parts<typeof op.whenBefore>): unknown {
  action();
  return trigger();
}

export function whenSucceeded({ input: value, action }: Parts<typeof op.whenSucceeded>): unknown {
  action();
  return value;
}

export function* whenRead(
  { input: rows, action }: Parts<typeof op.whenRead>,
  { results }: Workunit,
): Iterable<unknown> {
  let hasFailed = false;
  try {
    yield* rows;
  } catch (error) {
    hasFailed = true;
    throw error;
  } finally {
    if (!hasFailed) results.afterWriting(action);
  }
}

export function whenFailed({ input: trigger, action }: Parts<typeof op.whenFailed>, workunit: Workunit): unknown {
  const outcome = outcomeOf(workunit, trigger);
  if ('value' in outcome) return outcome.value;
  action();
  throw outcome.error;
}

export function* inspectRows({ input: rows, inspect }: Parts<typeof op.inspectRows>): Rows {
  for (const row of rows) {
    inspect(row);
    yield row;
  }
}

export function applyToRows({ input: rows, each, before, after }: Parts<typeof op.applyToRows>): void {
  before();
  for (const row of rows) each(row);
  after();
}
