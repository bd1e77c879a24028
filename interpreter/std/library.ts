import type { Folder, Provided } from '../check/compiler.js';
import { moduleOf, type Entity } from '../check/entity.js';
import { declareSource } from '../check/imports.js';
import { nativeFunction, nativeName, type NativeForm, type NativeFunction } from '../check/native.js';
import type { Binding, Scope } from '../check/scope.js';
import { Table } from '../check/table.js';
import { unsupported } from '../diagnostics/diagnostic.js';
import type { Span } from '../diagnostics/source.js';

/** A module that comes with the interpreter. Its two parts can use each other's names. */
export interface LibraryModule {
  /** As it is imported, such as `Std.System.Job`. */
  readonly path: string;
  readonly functions?: readonly NativeFunction[];
  /** Members that are written in ECL, as they would stand between MODULE and END. */
  readonly source?: string;
  /** Functions that only `source` can call. */
  readonly internals?: readonly NativeForm[];
  /** The platform's members that are missing here, each with the reason. */
  readonly unsupported?: Readonly<Record<string, string>>;
}

/** The modules whose paths start with `prefix`, as a folder. */
export function libraryFolder(
  modules: readonly LibraryModule[],
  parent?: Folder,
  prefix: readonly string[] = [],
): Folder {
  const entries = new Map<string, { name: string; entry: Folder | Provided }>();
  const folder: Folder = {
    kind: 'folder',
    parent,
    list: () => [...entries.values()].map(({ name }) => name),
    open: (key) => entries.get(key)?.entry,
  };
  for (const module of modules) {
    const path = module.path.split('.');
    const name = path[prefix.length];
    if (name === undefined || entries.has(name.toUpperCase()) || prefix.some((step, index) => step !== path[index]))
      continue;
    const entry =
      path.length === prefix.length + 1 ? provide(module) : libraryFolder(modules, folder, [...prefix, name]);
    entries.set(name.toUpperCase(), { name, entry });
  }
  return folder;
}

function provide(module: LibraryModule): Provided {
  const { path, functions = [], internals = [], source = '' } = module;
  return {
    kind: 'provided',
    make(outer) {
      let scope: Scope = outer;
      const bind = (native: NativeForm): Binding => {
        let entity: Entity | undefined;
        return {
          name: nativeName(native),
          visibility: 'export',
          value: () => (entity ??= nativeFunction(native, scope)),
        };
      };
      const natives = functions.map((native) => ({ ...bind(native), documentation: native }));
      const table = new Table(outer.enter(moduleOf([...natives, ...internals.map(bind)])));
      const written = declareSource({ name: path, text: source }, table);
      scope = table.scope;
      const exported = written.filter(({ visibility }) => visibility === 'export');
      return moduleOf([...natives, ...exported, ...refusals(module)]);
    },
  };
}

function refusals({ path, unsupported: reasons = {} }: LibraryModule): Binding[] {
  return Object.entries(reasons).map(([name, reason]) => {
    const text = `${path}.${name}`;
    const refuse = (span: Span): never => unsupported(text, span, reason);
    const value = (): never => refuse({ source: { name: path, text }, start: 0, end: text.length });
    return { name, visibility: 'export', refuse, value };
  });
}
