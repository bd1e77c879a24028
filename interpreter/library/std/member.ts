import { nativeName, type NativeForm, type NativeFunction } from '../../compiler/check/scopes/native.js';
import { present } from '../../language/diagnostics/diagnostic.js';
import type { Machine } from '../../machine/machine.js';
import type { LibraryModule } from './library.js';

/**
 * A function of a module that `nativeModule` builds. `example` is what follows its name in a call, then `//` and the
 * value as an ECL expression, if the value is always the same: `('abc') // 'cba'`.
 */
export function member(
  signature: string,
  help: string,
  example: string,
  run: NativeForm['run'],
  traits: Pick<NativeForm, 'needsWorkunit' | 'needsMachine' | 'volatile' | 'sql'> = {},
): NativeFunction {
  return { signature, help, example, run, ...traits };
}

/** As `member`, for a function that is given the machine before its arguments. */
export function machineMember(
  signature: string,
  help: string,
  example: string,
  run: (machine: Machine, ...args: never[]) => unknown,
): NativeFunction {
  return member(signature, help, example, run, { needsMachine: true });
}

/** Gives the function `name` of `members` another signature, as the `lib_*` modules do. */
export function renamer(members: readonly NativeFunction[]): (name: string, signature: string) => NativeFunction {
  return (name, signature) => ({ ...present(members.find((each) => nativeName(each) === name)), signature });
}

/** A module whose members' examples are completed into programs. */
export function nativeModule(
  path: string,
  members: readonly NativeFunction[],
  rest: Omit<LibraryModule, 'path' | 'functions'> = {},
): LibraryModule {
  const imported = path.replace(/\..*/, '');
  const functions = members.map((each) => ({
    ...each,
    example: `IMPORT ${imported};\n${path}.${nativeName(each)}${each.example.replace(/ \/\/ |$/, ';$&')}`,
  }));
  return { path, functions, ...rest };
}

/** The same reason for each of several members that are missing. */
export function unsupportedFor(reason: string, names: readonly string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, reason]));
}
