/** EMBED(Python) and IMPORT(Python, …). `python-host.py` describes the requests. */
import { DecimalText, resultReader, scriptWriter } from '../../engines/javascript/foreign/script-values.js';
import {
  spanOfLine,
  type Callable,
  type Code,
  type ScriptTarget,
  type Signature,
} from '../../language/foreign/signature.js';
import { recordOf, type Type } from '../../language/types/type.js';
import { EclError } from '../../language/values/error.js';
import { bufferOf } from '../../language/values/text.js';
import type { Value } from '../../language/values/value.js';
import { PythonProcess } from './python-process.js';

type Shape = string | readonly [Shape] | { readonly [field: string]: Shape };
type Reply = readonly [result: unknown] | readonly [message: string, kind: string, line: number];

/** One for each working folder. It outlasts workunits, so a module is imported once. */
const processes = new Map<string, PythonProcess>();

/** The functions and global variables of one workunit's scripts. */
export class PythonCalls {
  private python: PythonProcess | undefined;

  bind(signature: Signature, target: ScriptTarget, workingFolder: string): Callable {
    const { parameters } = signature;
    const { code, isImport, isActivity, globals } = target;
    const definition = {
      ...{ text: code.text, isImport, isActivity, globals },
      parameters: parameters.map(({ name, type }) => [name, shapeOf(type), type.kind === 'dataset']),
    };
    const writers = parameters.map(({ type }) => scriptWriter(type));
    const read = resultReader(signature);
    let defined: { python: PythonProcess; id: unknown } | undefined;
    return (args) => {
      const values = writers.map((write, index) => write(args[index] as Value));
      const python = this.running(workingFolder);
      if (defined?.python !== python) defined = { python, id: ask(python, ['define', definition], code) };
      return read(ask(python, [defined.id, values], code));
    };
  }

  private running(workingFolder: string): PythonProcess {
    if (this.python?.isAlive) return this.python;
    const known = processes.get(workingFolder);
    const python = known?.isAlive ? known : new PythonProcess(workingFolder);
    processes.set(workingFolder, python);
    python.ask('["reset",null]');
    return (this.python = python);
  }
}

function ask(python: PythonProcess, request: unknown, code: Code): unknown {
  const text = python.ask(JSON.stringify(request, numbersAsText));
  const reply = JSON.parse(text, text.includes('{"$') ? untagged : undefined) as Reply;
  if (reply.length === 1) return reply[0];
  const [message, kind, line] = reply;
  // The first line is as on the platform, since programs match FAILMESSAGE against it.
  throw new EclError(`pyembed: ${message}\n${kind} in Python.`, 0, spanOfLine(code, line));
}

function shapeOf(type: Type): Shape {
  if (type.kind === 'record')
    return Object.fromEntries(type.fields.map((field) => [field.name.toLowerCase(), shapeOf(field.type)]));
  const member = type.kind === 'set' ? type.element : recordOf(type);
  return member ? [shapeOf(member)] : type.kind;
}

function numbersAsText(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value;
}

function untagged(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const { $integer, $real, $decimal, $bytes } = value as Partial<Record<string, string>>;
  if ($integer !== undefined) return BigInt($integer);
  if ($real !== undefined) return Number($real);
  if ($decimal !== undefined) return new DecimalText($decimal);
  return $bytes === undefined ? value : bufferOf($bytes);
}
