import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, refusal } from '../../../language/diagnostics/diagnostic.js';
import { hintForBundle } from '../../../language/diagnostics/published-bundles.js';
import type { Source, Span } from '../../../language/diagnostics/source.js';
import { didYouMean } from '../../../language/diagnostics/suggest.js';
import type { Import, Name } from '../../syntax/tree.js';
import type { Compiler, Folder } from '../core/compiler.js';
import { knownBinding, type Entity, type ModuleEntity } from '../core/entity.js';
import { mismatch } from '../core/expect.js';
import { Table, type Declarations } from '../core/name-table.js';
import { Scope, type Binding } from '../core/scope.js';
import { withResultExported } from './file-results.js';
import { declareMembers } from './modules.js';
import { findMember } from './names.js';

/** The folder of each file that has been imported. */
const homes = new WeakMap<Source, Folder>();

/** `$` is the folder of the code that a macro expands into, and `#$` that of the file where it is written. */
export function folderOf({ key, span }: Name, scope: Scope): Folder {
  let origin: Span | undefined = key === '#$' ? span : undefined;
  while (origin && !homes.has(origin.source)) origin = origin.expansion?.call;
  return (origin && homes.get(origin.source)) ?? scope.folder;
}

const keysOf = (path: readonly Name[]): string[] => path.map(({ key }) => key);

export function declareImport({ paths, from, alias }: Import, declarations: Declarations): void {
  const { scope } = declarations;
  /** Brings in the members of what `path` leads to, and its own name unless a member has taken that. */
  const importAll = (path: readonly Name[], at: Name): void => {
    const whole = resolve(path, scope);
    const module = whole.value();
    if (module.kind !== 'module') mismatch('a module or a folder', module, at.span);
    for (const text of module.list()) {
      const binding = module.find(text.toUpperCase());
      if (binding)
        declarations.import({ ...at, text, key: text.toUpperCase() }, binding, {
          path: [...keysOf(path), text.toUpperCase()],
          isWildcard: true,
        });
    }
    const name = path.at(-1);
    if (name && /^\w/.test(name.key)) declarations.import(name, whole, { path: keysOf(path), isWildcard: true });
  };
  if (alias && alias.key !== '*' && paths.length > 1) {
    scope.compiler.warn(
      refusal('syntax', 'AS can name only one import.', alias.span, {
        number: C.badImport,
        hint: 'Write an IMPORT for each.',
      }),
    );
  }
  for (const path of paths) {
    const last = path.at(-1);
    if (!last) continue;
    if (last.key === '*') {
      importAll(from ?? fail('syntax', 'IMPORT * needs FROM and a folder.', last.span), last);
      continue;
    }
    const fullPath = [...(from ?? []), ...path];
    const binding = resolve(fullPath, scope);
    const entry = from || path.length > 1 ? undefined : scope.compiler.root.open(last.key);
    if (entry?.kind === 'provided' && entry.isPlugin) importAll(fullPath, last);
    if (alias?.key === '*') importAll(fullPath, last);
    else if (alias ?? /^\w/.test(last.key))
      declarations.import(alias ?? last, binding, { path: keysOf(fullPath), isWildcard: false });
    else if (last.key === '^')
      fail('syntax', 'An import that ends in ^ needs AS and a name.', last.span, { number: C.badImport });
  }
}

function resolve(path: readonly Name[], scope: Scope): Binding {
  const { compiler } = scope;
  let folder: Folder | undefined = compiler.root;
  let binding = knownBinding('^', folderModule(compiler.root, compiler));
  for (const [index, step] of path.entries()) {
    if (step.key === '$' || step.key === '#$' || step.key === '^') {
      if (step.key !== '^') folder = folderOf(step, scope);
      else if (index > 0) folder = folder?.parent;
      if (!folder) fail('unknown-module', 'There is no folder above this one.', step.span);
      binding = knownBinding(step.text, folderModule(folder, compiler));
      continue;
    }
    const module = binding.value();
    if (module.kind !== 'module') mismatch('a module or a folder', module, step.span);
    // A path may also start at a name that an earlier IMPORT gave.
    const found = index === 0 ? (module.find(step.key) ?? scope.use(step.key)) : findMember(module, step);
    binding =
      found ??
      fail('unknown-module', `There is no folder or file ${step.text} to import.`, step.span, {
        hint:
          hintForBundle(step.text) ??
          didYouMean(step.text, module.list()) ??
          'IMPORT looks in the working folder, then in each -I folder and ECL_PATH, and then among the bundles.',
      });
    const entry: ReturnType<Folder['open']> = folder?.open(step.key);
    folder = entry?.kind === 'folder' ? entry : undefined;
  }
  return binding;
}

/** A folder as a module, whose members are its sub-folders and the definitions that its files export. */
export function folderModule(folder: Folder, compiler: Compiler): ModuleEntity {
  const known = compiler.imported.get(folder);
  if (known) return known;
  const members = new Map<string, Binding>();
  const find = (key: string): Binding | undefined => {
    const member = members.get(key) ?? openEntry(folder, key, compiler);
    if (member) members.set(key, member);
    return member;
  };
  const module: ModuleEntity = { kind: 'module', find, list: () => folder.list() };
  compiler.imported.set(folder, module);
  return module;
}

/** What a path of upper-case names leads to from a folder. */
export function importedAt(path: readonly string[], folder: Folder, compiler: Compiler): Binding | undefined {
  return path.reduce<Binding | undefined>(
    (binding, key) => {
      const module = binding?.value();
      return module?.kind === 'module' ? module.find(key) : undefined;
    },
    knownBinding('', folderModule(folder, compiler)),
  );
}

function openEntry(folder: Folder, key: string, compiler: Compiler): Binding | undefined {
  const entry = folder.open(key);
  if (!entry) return undefined;
  const name = [...folder.list()].find((each) => each.toUpperCase() === key) ?? key;
  const scope = Scope.root(compiler, folder, false);
  if (entry.kind === 'folder') return knownBinding(name, folderModule(entry, compiler));
  if (entry.kind === 'provided') {
    let entity: Entity | undefined;
    return { name, visibility: 'export', value: () => (entity ??= entry.make(scope)) };
  }
  let exported: Binding | undefined;
  let reading: Source | undefined;
  const value = (): Entity => {
    if (!exported) {
      if (reading)
        fail(
          'circular-definition',
          `${name} imports itself.`,
          { source: reading, start: 0, end: 0 },
          { number: C.circularImport },
        );
      try {
        exported = readFile((reading = entry.read()), name, scope);
      } finally {
        reading = undefined;
      }
    }
    return exported.value();
  };
  return {
    name,
    visibility: 'export',
    value,
    get sharedWithin() {
      return exported?.visibility === 'shared' ? folder : undefined;
    },
  };
}

/** The definitions of a source text, unchecked. Given `fileName`, its result is exported under that name. */
export function declareSource(source: Source, table: Table, fileName?: string): Binding[] {
  homes.set(source, table.scope.folder);
  const statements = table.scope.compiler.checker.read(source, table);
  return declareMembers(fileName ? withResultExported(statements, fileName) : statements, table, (binding) => binding);
}

function readFile(source: Source, name: string, scope: Scope): Binding {
  const exported = declareSource(source, new Table(scope), name).find(({ visibility }) => visibility !== 'local');
  if (exported?.name.toUpperCase() === name.toUpperCase()) return exported;
  fail(
    'missing-export',
    `${source.name} must EXPORT a definition named ${name}.`,
    exported?.span ?? { source, start: 0, end: 0 },
    { number: C.missingExport },
  );
}
