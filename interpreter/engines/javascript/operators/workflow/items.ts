import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Action } from '../../../../ir/operators/meanings.js';
import type { Clauses } from '../../../../ir/operators/workflow.js';
import type { Span } from '../../../../language/diagnostics/source.js';
import { EclError } from '../../../../language/values/error.js';
import type { Workunit } from '../../workunit/workunit.js';
import { filesOf, type Inputs } from '../files/workunit-files.js';

type Outcome = { readonly value: unknown } | { readonly error: EclError };

class Items {
  readonly outcomes = new Map<string, { readonly value: Outcome; readonly inputs: Inputs }>();
}

export function workflowItem({ body, clauses }: Parts<typeof op.workflowItem>, workunit: Workunit): unknown {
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
}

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

export function globally({ input: value }: Parts<typeof op.globally>): unknown {
  return value;
}

export function storedValue({ fallback }: Parts<typeof op.storedValue>): unknown {
  return fallback;
}

export function directive(): undefined {
  return undefined;
}

export function prioritised(): undefined {
  return undefined;
}
