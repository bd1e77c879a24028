import type { Node } from '../ir/node.js';
import type { Workunit } from '../runtime/workunit.js';
import { emitJavaScript, type EmitOptions } from './javascript.js';

type Program = (workunit: Workunit | undefined, bound: readonly unknown[]) => unknown;

/**
 * Runs a graph that has no free variables. Constants in templates come through here just as workunits do.
 * This is the one place where text becomes a function.
 */
export function evaluate(root: Node, options: EmitOptions, workunit?: Workunit): unknown {
  if (root.kind === 'constant') return root.value;
  const { code, bound } = emitJavaScript(root, options);
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  const program = new Function('workunit', 'bound', code) as Program;
  return program(workunit, bound);
}
