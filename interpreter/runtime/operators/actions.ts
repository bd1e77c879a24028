import type { Span } from '../../diagnostics/source.js';
import { routine, workunitRoutine } from '../routine.js';

export type Action = () => unknown;

export const runStatements = workunitRoutine(
  'runStatements',
  (workunit, statements: readonly { span: Span; run: Action }[]) => {
    for (const { span, run } of statements) {
      workunit.span = span;
      run();
    }
  },
);

export const inOrder = routine(
  'inOrder',
  (actions: readonly Action[]) => {
    for (const action of actions) action();
  },
  { listsActions: true },
);

/** Operands are evaluated from left to right, so the action has run by the time the value is computed. */
export const after = routine('after', (_done: unknown, value: unknown) => value);
