/** What the checker tells the runtime of a function that is written in another language. */
import type { Span } from '../diagnostics/source.js';
import type { Type } from '../types/type.js';

/** How C++ holds a dataset or a set. The type alone does not say, since ECL gives the same result for each. */
export type Passing = 'plain' | 'linked' | 'streamed' | 'oldSet';

export interface ExternalResult {
  readonly type: Type;
  readonly passing: Passing;
  /** For a parameter, it may not be written to. For a result, it must not be freed. */
  readonly isConstant: boolean;
}

export interface ExternalParameter extends ExternalResult {
  readonly name: string;
  /** The parameters of a parameter that is a function. `type` is then its result. */
  readonly takes?: readonly Type[] | undefined;
}

export interface Signature {
  readonly name: string;
  /** Where the function is declared. */
  readonly span: Span;
  readonly parameters: readonly ExternalParameter[];
  readonly result: ExternalResult;
}

export interface Code {
  readonly text: string;
  /** Where the text is written. It matches character for character, unless the text came from a string. */
  readonly span: Span;
}

export interface LibraryTarget {
  readonly kind: 'library';
  readonly library: string | undefined;
  readonly entryPoint: string;
  readonly initFunction: string | undefined;
  /** Set for a function with C++ linkage. */
  readonly namespaces: readonly string[] | undefined;
  /** A keyword, such as CONTEXT, by which it asks for one of the platform's own objects. */
  readonly contextKeyword: string | undefined;
}

export interface CppTarget {
  readonly kind: 'cpp';
  readonly code: Code;
  readonly isActivity: boolean;
}

export interface ScriptTarget {
  readonly kind: 'python' | 'javascript';
  readonly code: Code;
  /** The code is the name of a function in a module. */
  readonly isImport: boolean;
  readonly isActivity: boolean;
  /** Functions that give the same name share their global variables. */
  readonly globals: { readonly name: string; readonly outlivesWorkunit: boolean } | undefined;
}

export interface ExternalFunction extends Signature {
  readonly target: LibraryTarget | CppTarget | ScriptTarget;
  /** The label under which TIME reports its calls. */
  readonly timer: string | undefined;
  readonly workingFolder: string;
  /** Makes it callable outside any workunit, on the machine that compiled it. */
  readonly linkAlone: () => Callable;
}

/** The platform's own libraries, which are never loaded here. */
export const PLATFORM_LIBRARIES = ['eclrtl', 'jlib'];

/** It takes and gives values as `values/value.ts` holds them. */
export type Callable = (args: readonly unknown[]) => unknown;

/** The place of a line of code, from `column` or else from its first word. Both count from 1. */
export function spanOfLine({ text, span }: Code, line: number, column?: number): Span {
  const lines = text.split('\n');
  const found = lines[line - 1];
  if (found === undefined || span.end - span.start !== text.length) return span;
  const lineStart = lines.slice(0, line - 1).reduce((offset, each) => offset + each.length + 1, span.start);
  const length = found.trimEnd().length;
  const skipped = column !== undefined && column <= length ? column - 1 : Math.max(found.search(/\S/), 0);
  return { ...span, start: lineStart + skipped, end: lineStart + length };
}
