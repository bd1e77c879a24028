import type { Span } from '../diagnostics/source.js';

/** The failure of a running workunit. `code` is what FAILCODE gives. */
export class EclError extends Error {
  constructor(
    message: string,
    readonly code = 0,
    readonly span?: Span,
  ) {
    super(message);
  }
}
