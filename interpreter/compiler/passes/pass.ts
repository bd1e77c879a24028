import type { Node } from '../../ir/node.js';
import type { TopLevelAction } from '../../ir/program.js';
import type { Diagnostic } from '../../language/diagnostics/diagnostic.js';
import { LateRefusals } from '../check/core/late-refusals.js';
import { OpenRows } from '../check/core/open-rows.js';
import { Settings } from '../check/workflow/settings.js';

/** A cell once it is checked. */
export interface Program {
  readonly statements: readonly TopLevelAction[];
  /** The settings that it runs under, which carry over to the next cell. */
  readonly settings: Settings;
}

/** What a pass may know besides the program. */
export interface PassContext {
  /** The text for a STORED name, in lower case, if it was set from outside. */
  readonly stored: (name: string) => string | undefined;
  readonly openRows: OpenRows;
  readonly lateRefusals: LateRefusals;
  readonly warn: (diagnostic: Diagnostic) => void;
  /** Whether an earlier cell has left the rows of a dataset, which would not be found if it were changed. */
  readonly isKept: (dataset: Node) => boolean;
}

/** It gives what it changes of a program, and throws a `CompileError` to refuse one. */
export type Pass = (program: Program, context: PassContext) => Partial<Program>;
