/** What the dispatcher needs of a language. It runs one cell at a time, and may be asked anything else meanwhile. */
export interface Language {
  readonly info: LanguageInfo;
  /** The target of the comms that it answers on. */
  readonly commTarget: string;
  /** Resolves when the cell has ended, with its failure if it had one. */
  execute(cell: Cell, show: (output: Output) => void, askSecret?: AskSecret): Promise<Failure | undefined>;
  /** The value of an expression, between cells. It defines and shows nothing. */
  evaluate(expression: string): Promise<{ readonly data: MimeBundle } | Failure>;
  completeness(code: string): Promise<'complete' | 'incomplete' | 'invalid'>;
  complete(cursor: Cursor): Promise<Suggestions>;
  inspect(cursor: Cursor): Promise<MimeBundle | undefined>;
  /** Answers a question that came on a comm. */
  serve(service: string, question: unknown): Promise<unknown>;
  /** Ends the running cell, if there is one. */
  interrupt(): void;
  close(): void;
}

/** Asks the user for something that is neither shown nor saved. Not every client can. */
export type AskSecret = (prompt: string) => Promise<string>;

/** The language's part of a `kernel_info_reply`. */
export interface LanguageInfo {
  readonly implementation: string;
  readonly implementation_version: string;
  readonly banner: string;
  readonly language_info: Readonly<Record<string, string>>;
  readonly help_links: readonly { readonly text: string; readonly url: string }[];
}

export interface Cell {
  /** The number in the cell's prompt. */
  readonly number: number;
  readonly code: string;
  /** What messages call it, if not by its number. */
  readonly name?: string;
  /** The source file that it is the text of, in which case it has no magics. */
  readonly path?: string;
  /** Whether later cells are not to see its definitions. */
  readonly isPrivate?: boolean;
  /** Whether its outputs only go to a file, so that no table will ask for more of their rows. */
  readonly isBatch?: boolean;
}

/** A place in code that is being typed. Offsets count UTF-16 units. */
export interface Cursor {
  readonly code: string;
  readonly offset: number;
}

/** What could replace the code from `start` to `end`. */
export interface Suggestions {
  readonly start: number;
  readonly end: number;
  readonly items: readonly Suggestion[];
}

export interface Suggestion {
  readonly text: string;
  /** A word such as `field` or `function`. */
  readonly kind: string;
  readonly detail?: string | undefined;
}

export type Output =
  /** Replaces the last line of progress, and goes when the cell ends. */
  | { readonly kind: 'progress'; readonly text: string }
  | { readonly kind: 'result'; readonly data: MimeBundle }
  | { readonly kind: 'display'; readonly data: MimeBundle }
  | { readonly kind: 'stream'; readonly name: 'stdout' | 'stderr'; readonly text: string };

/** One thing in several forms, by media type. */
export interface MimeBundle {
  readonly 'text/plain': string;
  readonly [mediaType: string]: unknown;
}

export interface Failure {
  /** The kind of failure, such as `CompileError`. */
  readonly name: string;
  readonly message: string;
  /** All that the user should read, message included, since JupyterLab shows nothing else. */
  readonly report: string;
}
