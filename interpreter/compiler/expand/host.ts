import type { Diagnostic } from '../../language/diagnostics/diagnostic.js';
import type { Token } from '../syntax/token.js';
import type { Expression } from '../syntax/tree.js';
import type { Structure } from './export-xml.js';
import type { Macro } from './macro.js';

/** What expansion asks of the checker, which answers from the scope at the point that has been read. */
export interface ExpansionHost {
  /** The macro that a name stands for, if any. `path` is the tokens before it that select its module. */
  findMacro(name: Token): { readonly macro: Macro; readonly path: readonly Token[] } | undefined;
  /** Whether no token of the present statement has been yielded. */
  isAtStatementStart(): boolean;
  /** Takes back the last tokens that were yielded. */
  retract(count: number): void;
  /** The function that it returns makes one operand of the tokens yielded since, and says if that took brackets. */
  beginOperand(): () => boolean;
  /** Reads and parses one argument of a directive, and the comma or bracket after it. */
  readArgument(): { readonly expression: Expression; readonly isLast: boolean };
  constantText(expression: Expression): string;
  constantCondition(expression: Expression): boolean;
  /** Evaluates as much of an expression as needs no workunit. */
  apply(expression: Expression): void;
  typeName(expression: Expression): string;
  structureOf(expression: Expression): Structure;
  isDefined(expression: Expression): boolean;
  /** Whether an expression compiles on its own, with no definitions or imports. */
  isValid(expression: Expression): boolean;
  isInModule(module: string, member: string): boolean;
  /** The directives that act on the workunit, such as #OPTION. They are built-in actions. */
  workunitDirectives(): readonly string[];
  uniqueNumber(): number;
  report(diagnostic: Diagnostic): void;
}
