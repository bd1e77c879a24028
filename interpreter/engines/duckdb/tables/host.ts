import type { Watcher } from '../../../storage/database/database.js';
import type { Run } from '../../run.js';
import type { Host } from '../sql/scope.js';
import { defineCallOut } from './call-outs.js';
import { countsOf, rankTable, storedRelation } from './queries.js';

/** What any host does that has the database behind it. */
export function databaseHost(
  run: Run,
  watcher: Watcher,
): Pick<Host, 'divideByZero' | 'callOut' | 'ranks' | 'counts' | 'stored'> {
  return {
    divideByZero: run.emitOptions.divideByZero,
    callOut: (call) => defineCallOut(run, call),
    ranks: (query, type) => rankTable(run, query, type, watcher),
    counts: (calls, rest) => countsOf(run, calls, rest, watcher),
    stored: (relation) => storedRelation(run, relation, watcher),
  };
}
