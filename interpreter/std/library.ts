import type { Folder, Provided } from '../check/compiler.js';
import { knownBinding, moduleOf } from '../check/entity.js';
import { declareSource } from '../check/imports.js';
import { nativeFunction, nativeName, type NativeFunction } from '../check/native.js';
import type { Binding, Scope } from '../check/scope.js';
import { Table } from '../check/table.js';

/** A module that comes with the interpreter. Its two parts can use each other's names. */
export interface LibraryModule {
  /** As it is imported, such as `Std.System.Job`. */
  readonly path: string;
  readonly functions?: readonly NativeFunction[];
  /** Members that are written in ECL, as they would stand between MODULE and END. */
  readonly source?: string;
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

function provide({ path, functions = [], source = '' }: LibraryModule): Provided {
  return {
    kind: 'provided',
    make(outer) {
      let scope: Scope = outer;
      const natives = functions.map((native): Binding => {
        let binding: Binding | undefined;
        const name = nativeName(native);
        return {
          name,
          visibility: 'export',
          value: () => (binding ??= knownBinding(name, nativeFunction(native, scope))).value(),
        };
      });
      const table = new Table(outer.enter(moduleOf(natives)));
      const written = declareSource({ name: path, text: source }, table);
      scope = table.scope;
      return moduleOf([...natives, ...written.filter(({ visibility }) => visibility === 'export')]);
    },
  };
}
