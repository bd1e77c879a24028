import type { Folder, Provided, SourceFile } from '../../compiler/check/core/compiler.js';
import { moduleOf, type Entity } from '../../compiler/check/core/entity.js';
import { Table } from '../../compiler/check/core/name-table.js';
import type { Binding, Scope } from '../../compiler/check/core/scope.js';
import { declareSource } from '../../compiler/check/scopes/imports.js';
import {
  nativeFunction,
  nativeName,
  type NativeForm,
  type NativeFunction,
} from '../../compiler/check/scopes/native.js';
import { unsupported } from '../../language/diagnostics/diagnostic.js';
import type { Span } from '../../language/diagnostics/source.js';
import { genericFunction, type GenericFunction } from './generic.js';

/**
 * A module that comes with the interpreter. Its parts can use each other's names. A module whose path continues
 * another's is a member of that one, and sees its names too.
 */
export interface LibraryModule {
  /** As it is imported, such as `Std.System.Job`. */
  readonly path: string;
  readonly functions?: readonly NativeFunction[];
  readonly generics?: readonly GenericFunction[];
  /** Members that are written in ECL, as they would stand between MODULE and END. */
  readonly source?: string;
  /** Functions that only `source` can call. */
  readonly internals?: readonly NativeForm[];
  /** The platform's members that are missing here, each with the reason. */
  readonly unsupported?: Readonly<Record<string, string>>;
  /** In place of all the above, a whole ECL file. Only a module that is written so can be inherited from. */
  readonly file?: string;
}

/** The modules whose paths start with `prefix`, as a folder. */
export function libraryFolder(modules: readonly LibraryModule[], parent?: Folder, prefix = ''): Folder {
  const names = namesUnder(modules, prefix);
  const entries = new Map<string, Folder | SourceFile | Provided>();
  const folder: Folder = { kind: 'folder', parent, list: () => names, open: (key) => entries.get(key) };
  for (const name of names) {
    const path = prefix + name;
    const module = modules.find((each) => each.path === path) ?? (isPlugin(path) ? { path } : undefined);
    entries.set(name.toUpperCase(), module ? entryOf(module, modules) : libraryFolder(modules, folder, `${path}.`));
  }
  return folder;
}

/** On the platform, the `lib_*` modules are plugins. */
function isPlugin(path: string): boolean {
  return /^lib_\w+$/.test(path);
}

function namesUnder(modules: readonly LibraryModule[], prefix: string): string[] {
  const paths = modules.map(({ path }) => path).filter((path) => path.startsWith(prefix));
  return [...new Set(paths.map((path) => path.slice(prefix.length).replace(/\..*/, '')))];
}

function entryOf(module: LibraryModule, modules: readonly LibraryModule[]): SourceFile | Provided {
  const { path, file } = module;
  if (file !== undefined) return { kind: 'file', read: () => ({ name: path, text: file }) };
  return { kind: 'provided', isPlugin: isPlugin(path), make: (outer) => make(module, modules, outer) };
}

function make(module: LibraryModule, modules: readonly LibraryModule[], outer: Scope): Entity {
  const { path, functions = [], generics = [], internals = [], source = '' } = module;
  // These are worked out on first use, when the table holds all that `source` defines.
  const bind = (native: NativeForm): Binding =>
    lazyBinding(nativeName(native), () => nativeFunction(native, table.scope));
  const natives = [...functions, ...generics].map((each) => ({
    ...('run' in each ? bind(each) : lazyBinding(nativeName(each), () => genericFunction(each, table.scope))),
    documentation: each,
  }));
  const nested = namesUnder(modules, `${path}.`).map((name) => {
    const innerPath = `${path}.${name}`;
    const inner = modules.find((each) => each.path === innerPath) ?? { path: innerPath };
    return lazyBinding(name, () => make(inner, modules, table.scope));
  });
  const table: Table = new Table(outer.enter(moduleOf([...natives, ...internals.map(bind)])));
  const written = declareSource({ name: path, text: source }, table).filter(
    ({ visibility }) => visibility === 'export',
  );
  return moduleOf([...natives, ...written, ...nested, ...refusals(module)]);
}

function lazyBinding(name: string, create: () => Entity): Binding {
  let entity: Entity | undefined;
  return { name, visibility: 'export', value: () => (entity ??= create()) };
}

function refusals({ path, unsupported: reasons = {} }: LibraryModule): Binding[] {
  return Object.entries(reasons).map(([name, reason]) => {
    const text = `${path}.${name}`;
    const refuse = (span: Span): never => unsupported(text, span, reason);
    const value = (): never => refuse({ source: { name: path, text }, start: 0, end: text.length });
    return { name, visibility: 'export', refuse, value };
  });
}
