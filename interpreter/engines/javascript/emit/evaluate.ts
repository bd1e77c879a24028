import type { Node } from '../../../ir/node.js';
import { compile } from '../../../language/values/compile.js';
import type { Workunit } from '../workunit/workunit.js';
import { emitJavaScript, type EmitOptions } from './emitter.js';

type Program = (workunit: Workunit | undefined, bound: readonly unknown[]) => unknown;

const RECENT_LIMIT = 500;
const recent = new Map<string, Program>();

/** Runs a graph that has no free variables. Constants in templates come through here just as workunits do. */
export function evaluate(root: Node, options: EmitOptions, workunit?: Workunit): unknown {
  if (root.kind === 'constant') return root.value;
  const { code, bound } = emitJavaScript(root, { ...options, bindsNumbers: !workunit });
  return (workunit ? programOf(code) : recall(code))(workunit, bound);
}

/** A #LOOP evaluates the same few expressions again and again, with other values. */
function recall(code: string): Program {
  if (recent.size >= RECENT_LIMIT) recent.clear();
  const program = recent.get(code) ?? programOf(code);
  recent.set(code, program);
  return program;
}

function programOf(code: string): Program {
  return compile(['workunit', 'bound'], code) as Program;
}
