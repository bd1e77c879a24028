import { CompileError, type Diagnostic } from '../language/diagnostics/diagnostic.js';
import type { Span } from '../language/diagnostics/source.js';
import { EclError } from '../language/values/error.js';

/** The message when the stack runs out. */
export const TOO_DEEP = 'This code is nested too deeply.';

/** What to tell the user of whatever ended a cell. `span` is the place to name if the failure knows none. */
export function diagnosticOf(error: unknown, span: Span): Diagnostic {
  if (error instanceof CompileError) return error.diagnostic;
  if (error instanceof EclError) {
    const message = (error.explanation ?? error.message) || `The workunit failed with code ${error.code}.`;
    return { severity: 'error', code: 'runtime', message, span: error.span ?? span, number: error.code };
  }
  const message =
    typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
  // The second wording is Firefox's.
  if (/call stack|too much recursion/.test(message)) {
    return { severity: 'error', code: 'too-deep', message: TOO_DEEP, span };
  }
  if (/Invalid (string|array) length|allocation failed/.test(message)) {
    return { severity: 'error', code: 'runtime', message: 'A value grew too large to hold in memory.', span };
  }
  const hint = 'This is a fault in ecl-kernel, not in your code. Please report it, with the cell.';
  return { severity: 'error', code: 'internal', message: `Internal error: ${message}`, span, hint };
}
