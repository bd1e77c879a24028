import type { EngineOptions } from '../engines/engine.js';
import type { ProgressReport } from '../engines/javascript/workunit/progress.js';
import type { Result } from '../engines/javascript/workunit/result.js';
import type { OperatorReport } from '../engines/profile.js';
import type { RunOptions } from '../engines/run.js';
import type { Diagnostic } from '../language/diagnostics/diagnostic.js';
import type { MarkedDataset } from './empty-cells/trace.js';

export interface SessionOptions extends EngineOptions {
  /** Where imports and local files are found. The default is the process's working folder. */
  readonly workingFolder?: string | undefined;
  /** Further folders to import from, searched after the working folder. */
  readonly importPaths?: readonly string[] | undefined;
  /** The folder of logical files. The default is `.ecl-store` in the working folder. */
  readonly store?: string | undefined;
  /** Constants for the root module, each the text after `=` in `-Dname=value`. */
  readonly constants?: Readonly<Record<string, string>> | undefined;
  /** Values for STORED definitions, each the text after `=` in `-Xname=value`. */
  readonly stored?: Readonly<Record<string, string>> | undefined;
  /** Refuses what the platform refuses. Otherwise such code runs, with a warning. */
  readonly strict?: boolean | undefined;
}

/** A name in `SessionOptions.constants` or `stored` that no code has asked for. */
export interface UnusedOption {
  readonly option: 'constants' | 'stored';
  readonly name: string;
  readonly hint?: string | undefined;
}

export interface CellOptions {
  /** What messages call the code. The default is `Cell n`. */
  readonly name?: string | undefined;
  /** The file that the code came from. Its folder is then `$`, and with no action it runs what it exports. */
  readonly path?: string | undefined;
  /** Leaves the session without the cell's definitions and settings. */
  readonly transient?: boolean | undefined;
  /** Gives the cell a name for what `Session.markEmptyCells` made. */
  readonly marked?: { readonly name: string; readonly dataset: MarkedDataset } | undefined;
  /** Overrides the session's own setting for this cell. */
  readonly strict?: boolean | undefined;
}

/** `ir` is the graph as it was checked, and `passes` is what the passes made of it. */
export type Stage = 'tokens' | 'tree' | 'ir' | 'passes' | 'js' | 'sql';

export interface CheckOptions extends CellOptions {
  /** Asks for `Outcome.dump`. The cell then defines nothing. */
  readonly dump?: Stage | undefined;
}

export interface ExecuteOptions extends CellOptions, RunOptions {
  /** With `path`, an export that is no value or action, and has no Main, is just defined. */
  readonly mayOnlyDefine?: boolean | undefined;
  /** How many rows of each result to keep. The default is all of them. */
  readonly rowLimit?: number | undefined;
  /** Writes every row of the result with this name to a file, whose extension gives its format. */
  readonly save?: { readonly result: string; readonly path: string } | undefined;
  /** Called once the cell has compiled and its definitions are in the session, before anything runs. */
  readonly onAccepted?: (() => void) | undefined;
  /** Called as each result is finished. */
  readonly onResult?: ((result: Result) => void) | undefined;
  /** Called about five times a second while an operator is at work on many rows. */
  readonly onProgress?: ((report: ProgressReport) => void) | undefined;
  /** Called as each error or warning arises. */
  readonly onDiagnostic?: ((diagnostic: Diagnostic) => void) | undefined;
}

export interface DataflowOptions extends CellOptions, Pick<ExecuteOptions, 'onProgress'> {
  /** Runs the code, to measure each step. */
  readonly run?: boolean | undefined;
}

export interface Outcome {
  /** A `rejected` cell did not compile and defined nothing. A `failed` one stopped while running. */
  readonly status: 'completed' | 'rejected' | 'failed';
  /** In order of sequence. */
  readonly results: readonly Result[];
  /** Unless the cell completed, the last is the error that ended it. A failed ASSERT is an error that ends nothing. */
  readonly diagnostics: readonly Diagnostic[];
  /** With `dump`, what that stage made of the cell. Its form may change from one release to the next. */
  readonly dump?: string | undefined;
  /** With `profile`, the operators that ran. */
  readonly operators?: readonly OperatorReport[] | undefined;
}

/** A logical file. A superfile has the totals of its files, and the layout of the first. */
export interface FileListing {
  /** As a program writes it, with `~`. */
  readonly name: string;
  readonly kind: 'flat' | 'csv' | 'xml' | 'json' | 'index' | 'superfile';
  /** In bytes. */
  readonly size: number;
  /** Unknown for a file that was sprayed. */
  readonly rowCount: number | undefined;
  /** In ISO 8601. */
  readonly modified: string;
  /** Its RECORD, as ECL. */
  readonly layout: string | undefined;
  readonly subfiles: readonly string[] | undefined;
}
