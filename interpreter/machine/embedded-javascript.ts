/** EMBED(JavaScript). As on the platform, the parameters are variables, and the result is that of the last statement. */

import { format } from 'node:util';
import vm from 'node:vm';
import { resultReader, scriptWriter } from '../engines/javascript/foreign/script-values.js';
import {
  spanOfLine,
  type Callable,
  type Code,
  type ScriptTarget,
  type Signature,
} from '../language/foreign/signature.js';
import { EclError } from '../language/values/error.js';
import type { Value } from '../language/values/value.js';
import { messageOf } from './native/ffi.js';

const CODE_FILE = 'embedded-code';

const lastingContexts = new Map<string, vm.Context>();

/** The global variables of one workunit's scripts. */
export class JavaScriptCalls {
  private readonly contexts = new Map<string, vm.Context>();

  bind(signature: Signature, { code, globals }: ScriptTarget): Callable {
    const contexts = globals?.outlivesWorkunit ? lastingContexts : this.contexts;
    const context = (globals && contexts.get(globals.name)) ?? vm.createContext({ console: { log } });
    if (globals) contexts.set(globals.name, context);
    const names = signature.parameters.map(({ name }) => name);
    const writers = signature.parameters.map(({ type }) => scriptWriter(type));
    const read = resultReader(signature);
    const run = guarded(signature, code, () => compile(code.text, names, context));
    return (args) => {
      const values = writers.map((write, index) => write(args[index] as Value));
      // A generator runs while its rows are read.
      return guarded(signature, code, () => read(run(...values)));
    };
  }
}

function compile(text: string, names: string[], context: vm.Context): (...values: unknown[]) => unknown {
  try {
    // The braces let a `const` be declared again in the next call.
    const script = new vm.Script(`{${text}\n}`, { filename: CODE_FILE });
    return (...values) => {
      names.forEach((name, index) => (context[name] = values[index]));
      return script.runInContext(context) as unknown;
    };
  } catch {
    // Code with a `return` compiles only as a function. Any other mistake is reported from here as well.
    return vm.compileFunction(text, names, { filename: CODE_FILE, parsingContext: context }) as () => unknown;
  }
}

function guarded<T>({ name }: Signature, code: Code, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof EclError) throw error;
    const { stack, name: kind } = Object(error) as Partial<Error>;
    const line = new RegExp(`${CODE_FILE}:(\\d+)`).exec(stack ?? '')?.[1];
    const message = `${kind ?? 'Error'} in the JavaScript of ${name}: ${messageOf(error)}`;
    throw new EclError(message, 0, line ? spanOfLine(code, Number(line)) : code.span);
  }
}

function log(...values: unknown[]): void {
  process.stdout.write(`${format(...values)}\n`);
}
