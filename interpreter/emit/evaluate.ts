import type { Node } from '../ir/node.js';
import type { Workunit } from '../runtime/workunit.js';
import { emitJavaScript, type EmitOptions } from './javascript.js';

type Program = (workunit: Workunit | undefined, bound: readonly unknown[]) => unknown;

const RECENT_LIMIT = 500;
const recent = new Map<string, Program>();

/**
 * Runs a graph that has no free variables. Constants in templates come through here just as workunits do.
 * This is the one place where text becomes a function.
 */
export function evaluate(root: Node, options: EmitOptions, workunit?: Workunit): unknown {
  if (root.kind === 'constant') return root.value;
  const { code, bound } = emitJavaScript(root, { ...options, bindsNumbers: !workunit });
  return (workunit ? compile(code) : recall(code))(workunit, bound);
}

/** A #LOOP evaluates the same few expressions again and again, with other values. */
function recall(code: string): Program {
  if (recent.size >= RECENT_LIMIT) recent.clear();
  const program = recent.get(code) ?? compile(code);
  recent.set(code, program);
  return program;
}

function compile(code: string): Program {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  return new Function('workunit', 'bound', code) as Program;
}
