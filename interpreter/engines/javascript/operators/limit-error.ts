import type { Limit } from '../../../ir/operators/selection.js';
import { EclError } from '../../../language/values/error.js';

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
