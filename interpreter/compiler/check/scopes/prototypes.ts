/**
 * A call is read against the declaration that the caller can see. With `p(INTEGER n = 1)` as the type of a parameter f,
 * `f()` passes 1 whichever function f is. The same goes for a virtual member, and for a member of an interface.
 */
import { present } from '../../../language/diagnostics/diagnostic.js';
import type { Expression } from '../../syntax/tree.js';
import { moduleOf, type Entity, type FunctionEntity, type ModuleEntity, type Prototype } from '../core/entity.js';
import type { Binding, Scope } from '../core/scope.js';

/** The function, with the prototype's names and defaults for its parameters. */
export function calledAs(prototype: Prototype, callee: FunctionEntity): FunctionEntity {
  const isAlike = prototype.header.parameters?.length === callee.header.parameters?.length;
  return isAlike && prototype.header !== callee.header ? { ...callee, prototype } : callee;
}

/** A member, as code that knows only its declaration calls it. */
export function memberAs(declaration: Binding | undefined, member: Entity): Entity {
  if (member.kind !== 'function' || declaration?.definition === member.header) return member;
  const prototype = declaration?.value();
  return prototype?.kind === 'function' ? calledAs(prototype, member) : member;
}

/** A module, as code that knows only its interface sees it. */
export function seenThrough(face: ModuleEntity, module: ModuleEntity): ModuleEntity {
  const find: ModuleEntity['find'] = (key) => {
    const [declaration, member] = [face.find(key), module.find(key)];
    if (!member || !declaration?.definition?.parameters) return member;
    return { ...member, value: () => memberAs(declaration, member.value()) };
  };
  return { ...module, find };
}

/** The prototype's default for the parameter after those that have values, and the scope in which to check it. */
export function inheritedDefault(
  prototype: Prototype | undefined,
  earlier: readonly Binding[],
  { depth }: Scope,
): [Expression, Scope] | undefined {
  const parameters = prototype?.header.parameters ?? [];
  const fallback = parameters[earlier.length]?.fallback;
  if (!prototype || !fallback) return undefined;
  const renamed = earlier.map((binding, index) => ({ ...binding, name: present(parameters[index]).name.text }));
  return [fallback, prototype.scope.with({ depth, isEager: false }).enter(moduleOf(renamed))];
}
