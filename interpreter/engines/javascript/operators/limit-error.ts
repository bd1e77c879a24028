import type { Span } from '../../../language/diagnostics/source.js';
import { EclError } from '../../../language/values/error.js';
import type { Integer } from '../../../language/values/value.js';

export interface Limit {
  readonly count: Integer;
  /** Whether going over it drops the rows, and does not fail. */
  readonly skips: boolean;
  /** The user's own FAIL. */
  readonly fail?: (() => unknown) | undefined;
  readonly span: Span;
}

/** The failure for going over a limit. `what` begins the platform's message for when the user gives none. */
export function limitError({ count, fail, span }: Limit, what: string): EclError {
  try {
    fail?.();
  } catch (error) {
    if (error instanceof EclError) return error;
    throw error;
  }
  return new EclError(`${what} exceeded(${count})`, 0, span);
}
