/** A function is first tried with a variable in place of each parameter. That trial is never run. */
import type { Node } from '../../../ir/node.js';
import { CompileError } from '../../../language/diagnostics/diagnostic.js';

/** The name of every variable that stands in for a parameter begins with this. */
export const STAND_IN = 'parameter ';

/** Raised where a check needs a parameter's real value, which only a call can give. */
export class NeedsArgument extends CompileError {}

export function dependsOnParameter(node: Node): boolean {
  return node.free.some(({ name }) => name.startsWith(STAND_IN));
}
