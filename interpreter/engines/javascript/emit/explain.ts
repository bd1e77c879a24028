import type { Node } from '../../../ir/node.js';
import type { Semantics } from '../../../ir/settings.js';
import { emitJavaScript } from './emitter.js';

/** The JavaScript of a program, with a note of what each bound value is. */
export function explainJavaScript(root: Node, semantics: Semantics): string {
  const { code, bound } = emitJavaScript(root, semantics);
  const noteOn = (value: unknown): string => {
    // The bundler tells equal names apart by a number.
    if (typeof value === 'function') return value.name.replace(/\d+$/, '') || 'a function';
    return typeof value === 'string' ? JSON.stringify(value) : 'data';
  };
  return code.replace(/= bound\[(\d+)\];/g, (line, index: string) => `${line} // ${noteOn(bound[Number(index)])}`);
}
