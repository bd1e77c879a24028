import type { Span } from '../diagnostics/source.js';

/** The failure of a running workunit. `code` is what FAILCODE gives. */
export class EclError extends Error {
  /** What to tell the user, where the message is markup for FAILMESSAGE. */
  readonly explanation: string | undefined;

  constructor(
    message: string,
    readonly code = 0,
    readonly span?: Span,
  ) {
    super(message);
  }
}

/** The code of a failed ASSERT. */
export const ASSERTION_FAILED = 100000;
