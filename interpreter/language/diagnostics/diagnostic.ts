import { C } from './catalogue/index.js';
import type { Span } from './source.js';

/** Something to tell the user about a program. It is plain data, so it can cross to another process. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning' | 'info';
  /**
   * A stable kebab-case name. Three have a meaning of their own: `unsupported` is valid ECL that is not implemented,
   * `internal` is a fault of ours, and `runtime` arose while the workunit ran. The rest are mistakes in the program.
   */
  readonly code: string;
  readonly message: string;
  readonly span: Span;
  /** What to try. */
  readonly hint?: string | undefined;
  /** Other places that bear on it. The macro calls that led to `span` are in `span.expansion`, not here. */
  readonly notes?: readonly Note[] | undefined;
  /** The platform's number for the condition, as FAILCODE and #ONWARNING know it. */
  readonly number?: number | undefined;
  /** Set on a warning of code that runs here but that the platform refuses. A strict session makes it an error. */
  readonly isRefusal?: boolean | undefined;
}

export interface Note {
  readonly message: string;
  readonly span: Span;
}

export type Details = Pick<Diagnostic, 'hint' | 'notes' | 'number'>;

/** Ends the compilation of a cell. */
export class CompileError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }

  withNote(note: Note): CompileError {
    return new CompileError({ ...this.diagnostic, notes: [...(this.diagnostic.notes ?? []), note] });
  }
}

/** The number of each kind of error that the platform nearly always gives the same one. */
const USUAL_NUMBERS: Readonly<Record<string, number>> = {
  syntax: C.syntax,
  'missing-return': C.syntax,
  'unknown-name': C.unknownName,
  'unknown-field': C.unknownMember,
  'unknown-member': C.unknownMember,
  'unknown-module': C.unknownModule,
  'unknown-parameter': C.unknownParameter,
  'unknown-symbol': C.unknownSymbol,
};

export function fail(code: string, message: string, span: Span, details: Details = {}): never {
  throw new CompileError({
    severity: 'error',
    code,
    message,
    span,
    ...details,
    number: details.number ?? USUAL_NUMBERS[code],
  });
}

/** Refuses valid ECL that is not implemented. */
export function unsupported(what: string, span: Span, hint?: string): never {
  fail('unsupported', `${what} is not supported.`, span, { hint });
}

/** The warning for code that runs here but that the platform refuses. `reason` is a sentence, and `hint` says what to write. */
export function refusal(
  code: string,
  reason: string,
  span: Span,
  details: Details & { number: number; hint: string },
): Diagnostic {
  return {
    severity: 'warning',
    code,
    message: `HPCC Systems refuses this. ${reason}`,
    span,
    isRefusal: true,
    ...details,
  };
}

/** The result of `action`, or undefined when it does not compile. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** Gives `number` to an error with one of these codes, where the platform numbers it by what was being checked. */
export function numbered<T>(number: number, codes: readonly string[], action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof CompileError && codes.includes(error.diagnostic.code))
      throw new CompileError({ ...error.diagnostic, number });
    throw error;
  }
}

/** Narrows a value that our own logic guarantees. A failure is reported as an internal error. */
export function present<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('a value that must be present is missing');
  return value;
}
