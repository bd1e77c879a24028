import type { Node } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { isWord, type ModuleBlock, type Statement } from '../../syntax/tree.js';
import { membersOf, moduleOf, type Layer, type ModuleEntity, type TextLayer } from '../core/entity.js';
import { checkModuleValue } from '../core/expect.js';
import { Table } from '../core/name-table.js';
import type { Binding, Scope } from '../core/scope.js';
import { bindDefinition, checkAction, declare } from './definitions.js';
import { isAbstract, Members } from './members.js';
import { isAllVirtual, reviewMembers } from './refusals/inheritance.js';

/** The module that each layer is the last of. */
const modules = new WeakMap<Layer, ModuleEntity>();

/**
 * A module is built from layers: the text of each module that it inherits from, then its own. Every layer is declared
 * afresh for it, so that an inherited member which uses a virtual one sees this module's override.
 */
export function checkModule(block: ModuleBlock, scope: Scope): ModuleEntity {
  const inherits = [...new Set(block.bases.flatMap((base) => layersOf(checkModuleValue(base, scope))))];
  reviewMembers(block, inherits, scope);
  return buildModule([...inherits, { block, scope, inherits }], block.span, scope.isEager);
}

/** The module with other values for some of its members. */
export function withOverrides(module: ModuleEntity, bindings: readonly Binding[], span: Span): ModuleEntity {
  const inherits = layersOf(module);
  return buildModule([...inherits, { bindings, inherits }], span);
}

export function buildModule(layers: readonly Layer[], span: Span, checksLastLayer = false): ModuleEntity {
  const members = new Members((layer) => modules.get(layer));
  const declared = layers.map((layer) =>
    'block' in layer
      ? declareLayer(layer, members)
      : layer.bindings.map((binding) => members.set(binding, layer, true)),
  );
  members.checkConflicts(span);
  if (checksLastLayer) for (const binding of present(declared.at(-1))) binding.value();
  const module = moduleOf(members.all(), { layers });
  const own = layers.at(-1);
  if (own) modules.set(own, module);
  return module;
}

/** An argument must have every member of its parameter's interface, with a value. */
export function checkImplements(module: ModuleEntity, face: ModuleEntity, span: Span): void {
  for (const name of face.list()) {
    const member = module.find(name.toUpperCase());
    if (member && !isAbstract(member)) continue;
    const declaration = (member ?? face.find(name.toUpperCase()))?.span;
    fail('missing-member', `This module gives no value to ${name}, which its interface needs.`, span, {
      number: member ? C.abstractModule : C.argumentMismatch,
      hint: member ? `Define ${name} in the MODULE.` : 'Write MODULE(interface), so that the module inherits from it.',
      notes: declaration && [{ message: 'It is declared here.', span: declaration }],
    });
  }
}

function layersOf(module: ModuleEntity): readonly Layer[] {
  return module.layers ?? [{ bindings: membersOf(module), inherits: [] }];
}

function declareLayer(layer: TextLayer, members: Members): Binding[] {
  const { block, scope } = layer;
  const allVirtual = isAllVirtual(block);
  const inherited = moduleOf(members.all().map((binding) => members.fromInside(binding)));
  const table = new Table(
    scope.enter(inherited),
    block.options.some((each) => isWord(each, 'FORWARD')),
  );
  return declareMembers(block.statements, table, (binding) => {
    const { name, span = block.span, definition, visibility } = binding;
    if (visibility !== 'local') {
      return members.set(binding, layer, allVirtual || definition?.isVirtual === true || isAbstract(binding));
    }
    if (block.isInterface)
      fail('private-member', `${name} must be EXPORT or SHARED, since it is in an INTERFACE.`, span, {
        number: C.mustBePublic,
      });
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
      const admitted = admit(binding);
      table.define(statement.name, admitted);
      bindings.push(admitted);
    } else if (!declare(statement, table)) {
      pending.push(() => checkAction(statement, scope));
    }
  }
  return bindings;
}
