import { fail, present } from '../diagnostics/diagnostic.js';
import type { Node } from '../ir/node.js';
import { isWord, type ModuleBlock, type Statement } from '../syntax/tree.js';
import { bindDefinition, checkAction, declare } from './definitions.js';
import { moduleOf, type Layer, type ModuleEntity } from './entity.js';
import { mismatch } from './expect.js';
import { check } from './expression.js';
import type { Binding, Scope } from './scope.js';
import { Table } from './table.js';

/**
 * A module is built from layers: the text of each module that it inherits from, then its own. Every layer is declared
 * afresh for it, so that an inherited member which uses a virtual one sees this module's override.
 */
export function checkModule(block: ModuleBlock, scope: Scope): ModuleEntity {
  const inherited = block.bases.flatMap((syntax) => {
    const base = check(syntax, scope);
    return (base.kind === 'module' ? base.layers : undefined) ?? mismatch('a MODULE or INTERFACE', base, syntax.span);
  });
  const layers = [...new Set(inherited), { block, scope }];
  const members = new Members();
  const bindings = layers.map((layer) => declareLayer(layer, members));
  if (scope.isEager) for (const binding of present(bindings.at(-1))) binding.value();
  return moduleOf(members.all(), { layers });
}

/** The EXPORT and SHARED members of a module that is being built. */
class Members {
  private readonly bindings = new Map<string, Binding>();
  private readonly virtual = new Set<string>();

  all(): Binding[] {
    return [...this.bindings.values()];
  }

  /** Adds or overrides a member, and returns it as the module's own text sees it. */
  set(binding: Binding, isVirtual: boolean): Binding {
    const key = binding.name.toUpperCase();
    if (isVirtual) this.virtual.add(key);
    this.bindings.set(key, binding);
    return this.fromInside(binding);
  }

  fromInside(binding: Binding): Binding {
    const key = binding.name.toUpperCase();
    return this.virtual.has(key) ? { ...binding, value: () => present(this.bindings.get(key)).value() } : binding;
  }
}

function declareLayer({ block, scope }: Layer, members: Members): Binding[] {
  const has = (option: string): boolean => block.options.some((each) => isWord(each, option));
  const allVirtual = block.isInterface || has('VIRTUAL') || has('INTERFACE');
  const inherited = moduleOf(members.all().map((binding) => members.fromInside(binding)));
  const table = new Table(scope.enter(inherited), has('FORWARD'));
  return declareMembers(block.statements, table, (binding) => {
    const { definition, visibility } = binding;
    if (visibility !== 'local')
      return members.set(binding, allVirtual || definition?.isVirtual === true || !definition?.value);
    if (block.isInterface) {
      fail(
        'private-member',
        `${binding.name} must be EXPORT or SHARED, since it is in an INTERFACE.`,
        present(binding.span),
      );
    }
    return binding;
  });
}

/**
 * Declares the statements of a module or a file, and checks none of them. An action goes with the next EXPORT or SHARED
 * definition. `admit` is told of each definition, and returns the binding that later statements should see.
 */
export function declareMembers(
  statements: Iterable<Statement>,
  table: Table,
  admit: (binding: Binding) => Binding,
): Binding[] {
  const bindings: Binding[] = [];
  let pending: (() => Node)[] = [];
  for (const statement of statements) {
    const { scope } = table;
    if (statement.kind === 'definition') {
      const effects = statement.visibility === 'local' ? [] : pending;
      if (effects === pending) pending = [];
      const binding = bindDefinition(statement, scope, () => effects.map((effect) => effect()));
      table.define(statement.name, admit(binding));
      bindings.push(binding);
    } else if (!declare(statement, table)) {
      pending.push(() => checkAction(statement, scope));
    }
  }
  return bindings;
}
