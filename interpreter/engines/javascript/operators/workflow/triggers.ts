import type { Row } from '../../../../language/values/value.js';
import type { ResultSlot } from '../../workunit/results.js';
import { routine, workunitRoutine } from '../../../../ir/routine.js';
import type { Rows } from '../streams.js';
import type { Action } from './actions.js';
import { outcomeOf } from './items.js';

// The trigger comes first in each of these, since its results are numbered before those of the action.

export const whenBefore = routine(
  'whenBefore',
  (trigger: () => unknown, action: Action) => {
    action();
    return trigger();
  },
  { keepsRows: true },
);

export const whenSucceeded = routine('whenSucceeded', (value: unknown, action: Action) => {
  action();
  return value;
});

/** Rows have succeeded once they have been used, which for OUTPUT is when its result is written. */
export const whenRead = workunitRoutine(
  'whenRead',
  function* ({ results }, rows: Iterable<unknown>, action: Action) {
    let hasFailed = false;
    try {
      yield* rows;
    } catch (error) {
      hasFailed = true;
      throw error;
    } finally {
      if (!hasFailed) results.afterWriting(action);
    }
  },
  { keepsRows: true },
);

export const whenFailed = workunitRoutine(
  'whenFailed',
  (workunit, trigger: () => unknown, action: Action) => {
    const outcome = outcomeOf(workunit, trigger);
    if ('value' in outcome) return outcome.value;
    action();
    throw outcome.error;
  },
  { keepsRows: true },
);

/** Passes rows on, and runs an action for each. */
export const inspectRows = routine(
  'inspectRows',
  function* (rows: Rows, inspect: (row: Row) => unknown) {
    for (const row of rows) {
      inspect(row);
      yield row;
    }
  },
  { keepsRows: true },
);

/** APPLY shows no result, but on the platform it takes a result's number. */
export const applyToRows = workunitRoutine(
  'applyToRows',
  (_workunit, _slot: ResultSlot, rows: Rows, each: (row: Row) => unknown, before: Action, after: Action) => {
    before();
    for (const row of rows) each(row);
    after();
  },
  { makesResult: true },
);
