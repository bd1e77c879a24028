import type { Token } from '../syntax/token.js';
import type { Expression } from '../syntax/tree.js';
import type { Macro } from './macro.js';

/** What expansion asks of the checker, which answers from the scope at the point that has been read. */
export interface ExpansionHost {
  /** The macro that a dotted name stands for, if it stands for one. */
  findMacro(path: readonly Token[]): Macro | undefined;
  /** Reads and parses one argument of a directive, and the comma or bracket after it. */
  readArgument(): { readonly expression: Expression; readonly isLast: boolean };
  constantText(expression: Expression): string;
  constantCondition(expression: Expression): boolean;
  isDefined(expression: Expression): boolean;
}
