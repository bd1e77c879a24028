import { callWith, cast } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import type { Routine } from '../../../ir/routine.js';
import { attempt, present } from '../../../language/diagnostics/diagnostic.js';
import { ACTION, isText, withLength } from '../../../language/types/type.js';
import type { Machine } from '../../../machine/machine.js';
import { tokenize } from '../../syntax/lexer.js';
import { parseHeader } from '../../syntax/parser.js';
import type { Header } from '../../syntax/tree.js';
import { checkType } from '../conversions/type-expressions.js';
import type { Builtin } from '../core/builtin.js';
import type { FunctionEntity } from '../core/entity.js';
import { Scope } from '../core/scope.js';
import { callFunction } from './functions.js';

/** A function that is written in TypeScript and has fixed types. */
export interface NativeForm {
  /** An ECL header, such as `STRING Repeat(STRING text, UNSIGNED4 times = 2)`. With no result type, it is an action. */
  readonly signature: string;
  /** It gets each argument as `values/value.ts` holds its declared type, and must return its result likewise. */
  readonly run: Routine['run'];
  readonly needsWorkunit?: boolean;
  /** Whether `run` takes the machine before its arguments. Unlike one that takes the workunit, it can be in a constant. */
  readonly needsMachine?: boolean;
  readonly volatile?: boolean;
  /** With this, an operator that uses the function can still run in DuckDB. */
  readonly sql?: Routine['sql'];
}

export interface NativeFunction extends NativeForm {
  readonly help: string;
  readonly example: string;
}

interface Declaration {
  readonly header: Header;
  readonly routine: Routine;
}

const declarationsByMachine = new WeakMap<Machine, WeakMap<NativeForm, Declaration>>();

function declarationOf(form: NativeForm, machine: Machine): Declaration {
  const declarations = declarationsByMachine.get(machine) ?? new WeakMap<NativeForm, Declaration>();
  declarationsByMachine.set(machine, declarations);
  let declaration = declarations.get(form);
  if (!declaration) {
    const { signature, needsWorkunit = false, volatile, sql } = form;
    const run = form.needsMachine ? (form.run as (machine: Machine) => unknown).bind(undefined, machine) : form.run;
    const header = headerOf(signature);
    declaration = { header, routine: { name: signature, run, needsWorkunit, sql, ...(volatile && { volatile }) } };
    declarations.set(form, declaration);
  }
  return declaration;
}

export function headerOf(signature: string): Header {
  const source = { name: 'the library', text: signature };
  return parseHeader(tokenize(source), { source, start: 0, end: 0 });
}

export function nativeName({ signature }: Pick<NativeForm, 'signature'>): string {
  const withoutResultLayout = signature.replace(/^\s*(\w+ )*?(DATASET|DICTIONARY|ROW)\(.*?\)\s+(?=\w+\()/i, '');
  return present(/(\w+)\s*\(/.exec(withoutResultLayout)?.[1]);
}

/** `scope` is where the types and defaults in the signature are looked up. */
export function nativeFunction(form: NativeForm, scope: Scope): FunctionEntity {
  const { header, routine } = declarationOf(form, scope.compiler.machine);
  const body: FunctionEntity['body'] = (inner, args) => {
    const type = header.type ? present(checkType(header.type, inner).type) : ACTION;
    // Text of a fixed length is padded or cut here, so that `run` need not.
    return cast(callWith(routine, isText(type) ? withLength(type, undefined) : type, args as readonly Node[]), type);
  };
  return { kind: 'function', header, scope, body, calls: new Map() };
}

/** A built-in whose forms have fixed types. A call takes the first form that accepts its arguments. */
export function nativeBuiltin(forms: readonly [NativeForm, ...NativeForm[]], help: string, example: string): Builtin {
  return {
    name: nativeName(forms[0]).toUpperCase(),
    signatures: forms.map(({ signature }) => signature),
    help,
    example,
    check(call) {
      const args = call.rest();
      const library = Scope.root(call.scope.compiler, call.scope.folder, false);
      const use = (form: NativeForm): Node =>
        callFunction(nativeFunction(form, library), args, call.scope, call.span) as Node;
      for (const form of forms.slice(0, -1)) {
        const result = attempt(() => use(form));
        if (result) return result;
      }
      return use(present(forms.at(-1)));
    },
  };
}
