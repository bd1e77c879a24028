import type {
  Diagnostic,
  ExecuteOptions,
  Machine,
  Outcome,
  ProgressReport,
  Result,
  PortableSession,
  SessionOptions,
  Span,
  UnusedOption,
} from '../../interpreter/index.js';
import type { Destination, Question, Questions, Topic } from '../host/protocol.js';
import type { Cell, MimeBundle, Suggestion } from '../jupyter/language.js';

/** A command to the notebook, rather than ECL. Running a cell, `%help` and completion all read this record. */
export interface Magic {
  /** `%who` takes the rest of its line. `%%module` also takes the rest of its cell. */
  readonly name: string;
  /** Such as `%rows [N]`. */
  readonly usage: string;
  /** The first sentence stands alone in the list of magics. */
  readonly help: string;
  /**
   * Whether it changes the notebook's state. If so it is run again, showing nothing, in each evaluator that takes this
   * one's place. ECL that a magic gives to `Context.execute` is restored in any case.
   */
  readonly replayed?: boolean;
  /** Whether it computes on this machine's data, and so must be refused while cells run on a cluster. */
  readonly isLocal?: boolean;
  run(call: MagicCall, context: Context): void | Promise<void>;
  /** Stands in for `run` when a cell is only compiled, to find its mistakes and make its definitions. */
  check?(call: MagicCall, context: Context): void | Promise<void>;
  /**
   * What could stand for the last word of an argument that is being typed. Without an answer, the argument is completed
   * as ECL. `completeEcl` says what could end some other code, were it typed on this line.
   */
  complete?(argument: string, completeEcl: (code: string) => readonly Suggestion[]): readonly Suggestion[] | undefined;
  /** Says how to complete the path of a file in its argument. */
  readonly path?: PathArgument;
}

export interface PathArgument {
  /** Those of the files to offer, beside folders. Without them, every file is offered. */
  readonly extensions?: readonly string[];
  /** What stands before the path. Without it, the path opens the argument. */
  readonly after?: RegExp;
  /** Whether a path with blanks must be in quotes. Outside them, no such name is offered. */
  readonly quotesBlanks?: boolean;
}

/** One use of a magic. */
export interface MagicCall {
  /** The magic's line. Its source is the whole cell. */
  readonly span: Span;
  /** What follows the name on that line, trimmed. */
  readonly argument: Span;
  /** For a cell magic, the lines below. For a line magic it is empty. */
  readonly body: Span;
}

/** What differs between cells that run on Node.js and in a browser. */
export interface Platform {
  /** The machine of its sessions. A magic reaches files through this. */
  readonly machine: Machine;
  newSession(options: SessionOptions, machine: Machine): PortableSession;
  /** Does what `%bundle` asks, which takes git and the user's own folders. */
  manageBundles(call: MagicCall, context: Context): void;
}

/** What lasts from cell to cell. */
export interface NotebookState {
  /** What the session was started with. */
  readonly options: SessionOptions;
  readonly platform: Platform;
  session: PortableSession;
  /** How many rows of a result are shown. */
  rows: number;
  /** The latest result of each name in lower case, for the Visualizer's charts, and the name of the cell that gave it. */
  readonly namedResults: Map<string, { readonly result: Result; readonly origin: string }>;
  /** Where ECL runs, if not here. The host has the connection itself. */
  cluster: Destination | undefined;
  /** The options that no session before the last `%reset` had used. */
  unusedAtReset?: readonly UnusedOption[];
}

export type QueryOptions = Pick<ExecuteOptions, 'save' | 'rowLimit' | 'keepsResults' | 'knownCount' | 'marked'>;

/** The running cell, as a magic sees it. */
export interface Context {
  readonly state: NotebookState;
  readonly magics: readonly Magic[];
  /** Whether the cell is only being replayed or checked, and so must run nothing. */
  readonly isRestoring: boolean;
  /** Runs a stretch of the cell as one workunit, and shows its results. */
  execute(code: Span): Promise<void>;
  /** The files that `%run` has led through to this cell, with links resolved. The last is the one that holds it. */
  readonly files: readonly string[];
  /** Runs a cell of another file as part of this one. It resolves with the error that ended that cell, if one did. */
  include(cell: Omit<Cell, 'number'>, file: string): Promise<Diagnostic | undefined>;
  /** Has the host do something. If it cannot, the cell ends with an error at `blamed`. */
  ask<T extends Topic>(question: Question<T>, blamed: Span): Promise<Questions[T]['answer']>;
  /** Runs ECL of the magic's own making, which defines and shows nothing, wherever cells run. A failure is laid at `blamed`. */
  query(code: string, blamed: Span, options?: QueryOptions): Promise<readonly Result[]>;
  showProgress(report: ProgressReport): void;
  /** Shows an outcome's warnings, and ends the cell unless it completed. */
  conclude(outcome: Pick<Outcome, 'status' | 'diagnostics'>): void;
  showResult(result: Result): void;
  display(data: MimeBundle): void;
  /** Shows a line of plain text. */
  print(text: string): void;
  /** Calls `action` when the cell ends, whether or not it fails. */
  atEnd(action: () => void): void;
  /** Returns to the state of a new kernel. */
  reset(): void;
}

/** Ends a cell. */
export class CellError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** Ends the cell with a message that points at a magic, or at one of its arguments. */
export function refuse(message: string, span: Span, hint?: string): never {
  throw new CellError({ severity: 'error', code: 'magic', message, span, hint });
}
