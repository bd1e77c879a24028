import type { Span } from '../../language/diagnostics/source.js';
import type { Expression } from './tree.js';

/** The body of a function whose code is not ECL. */
export type ExternalSyntax = Prototype | Embedded;

interface WithKeywords {
  /** Each is a name or a call. `LIBRARY='x'` is held as `LIBRARY('x')`. */
  readonly keywords: readonly Expression[];
  readonly span: Span;
}

/** A member of a SERVICE. Its own keywords come before those of the whole service. */
export interface Prototype extends WithKeywords {
  readonly kind: 'prototype';
  /** CONST stands before the type of its result. */
  readonly isConstant: boolean;
}

/** BEGINC++, EMBED or the IMPORT function. */
export interface Embedded extends WithKeywords {
  readonly kind: 'embedded';
  /** Null for C++. */
  readonly language: Expression | null;
  readonly code: Expression | { readonly kind: 'code'; readonly text: string; readonly span: Span };
  readonly isImport: boolean;
}
