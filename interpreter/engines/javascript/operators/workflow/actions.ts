import type { Span } from '../../../../language/diagnostics/source.js';
import { routine, workunitRoutine } from '../../../../ir/routine.js';
import { toArray } from '../streams.js';
import { Events } from './events.js';

export type Action = () => unknown;

export const runStatements = workunitRoutine(
  'runStatements',
  (workunit, statements: readonly { span: Span; run: Action }[]) => {
    for (const { span, run } of statements) {
      workunit.span = span;
      run();
      workunit.results.flush();
    }
    workunit.state(Events).deliver();
  },
);

function runEach(actions: readonly Action[]): void {
  for (const action of actions) action();
}

export const inOrder = routine('inOrder', runEach, { listsActions: true });

/** As on the platform, the actions that are workflow items of their own run before the rest. */
export const inAnyOrder = routine(
  'inAnyOrder',
  (actions: readonly Action[], isItem: readonly boolean[]) => {
    runEach(actions.filter((_, index) => isItem[index]));
    runEach(actions.filter((_, index) => !isItem[index]));
  },
  { listsActions: true },
);

/** Operands are evaluated from left to right, so the action has run by the time the value is computed. */
export const after = routine('after', (_done: unknown, value: unknown) => value);

export const asArray = routine('asArray', (rows: Iterable<unknown>) => toArray(rows), { keepsRows: true });

/** The action of computing a value. */
export const discard = routine('discard', (_value: unknown) => undefined);
