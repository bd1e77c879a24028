import type { Span } from '../../../../language/diagnostics/source.js';
import { EclError } from '../../../../language/values/error.js';
import { filesOf, type Inputs } from '../files/workunit-files.js';
import { routine, workunitRoutine } from '../../../../ir/routine.js';
import type { Workunit } from '../../workunit/workunit.js';
import type { Action } from './actions.js';

/** What the services of one definition say of it. */
export interface Clauses {
  /** Equal for each use of one item. */
  readonly key: string;
  /** The definition's name, which is empty for an action that stands alone. */
  readonly name: string;
  readonly span: Span;
  /** Whether it is evaluated as the workunit starts, as ONCE asks. */
  readonly isEarly?: boolean | undefined;
  readonly success?: Action | undefined;
  readonly failure?: Action | undefined;
  readonly recovery?: Action | undefined;
  readonly attempts?: number | undefined;
}

type Outcome = { readonly value: unknown } | { readonly error: EclError };

class Items {
  readonly outcomes = new Map<string, { readonly value: Outcome; readonly inputs: Inputs }>();
}

/** Evaluates `body` at most once in a workunit. An item that has failed fails again wherever else it is used. */
export const workflowItem = workunitRoutine(
  'workflowItem',
  (workunit, body: () => unknown, clauses: Clauses) => {
    const { outcomes } = workunit.state(Items);
    const known = outcomes.get(clauses.key);
    const recorded = known ?? filesOf(workunit).record(() => evaluateWithRecovery(workunit, body, clauses));
    const outcome = recorded.value;
    if (known) filesOf(workunit).dependOn(known.inputs);
    else {
      outcomes.set(clauses.key, recorded);
      if ('error' in outcome) runHandler(workunit, 'FAILURE', clauses.failure, clauses.span);
      else runHandler(workunit, 'SUCCESS', clauses.success, clauses.span);
    }
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  },
  { volatile: false },
);

function evaluateWithRecovery(workunit: Workunit, body: () => unknown, { recovery, attempts = 1 }: Clauses): Outcome {
  let outcome = outcomeOf(workunit, body);
  for (let attempt = 0; recovery && attempt < attempts && 'error' in outcome; attempt++) {
    const repair = outcomeOf(workunit, recovery);
    if ('error' in repair) return repair;
    outcome = outcomeOf(workunit, body);
  }
  return outcome;
}

/** As on the platform, a handler that fails changes nothing but the workunit's warnings. */
function runHandler(workunit: Workunit, service: string, handler: Action | undefined, span: Span): void {
  const outcome = handler && outcomeOf(workunit, handler);
  if (!outcome || !('error' in outcome)) return;
  const { code, message } = outcome.error;
  workunit.warn(`${service} clause failed (execution will continue): ${code}: ${message}`, outcome.error.span ?? span);
}

export function outcomeOf(workunit: Workunit, compute: () => unknown): Outcome {
  try {
    return { value: compute() };
  } catch (error) {
    if (!(error instanceof EclError)) throw error;
    workunit.lastFailure = error;
    return { error };
  }
}

/** A value that is not evaluated again for each row, even if it is volatile. */
export const globally = routine('globally', (value: unknown) => value, { volatile: false, keepsRows: true });

/** Marks a value that can be set from outside. It is replaced when the program is assembled. */
export const storedValue = workunitRoutine(
  'storedValue',
  (_workunit, fallback: unknown, _name: string, _span: Span) => fallback,
  { volatile: false },
);

/** Marks a directive such as #OPTION, which takes effect when the program is assembled. */
export const directive = routine(
  'directive',
  (_kind: SettingKind, _name: string, _value: () => unknown, _span: Span) => undefined,
);

export type SettingKind = 'option' | 'workunit' | 'warning' | 'stored' | 'constant';

/** Marks a top-level action. Those of higher priority run first. */
export const prioritised = routine('prioritised', (_done: unknown, _priority: number) => undefined);
