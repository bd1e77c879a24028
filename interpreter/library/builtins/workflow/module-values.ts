import type { BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { isNode, membersOf, type ModuleEntity } from '../../../compiler/check/core/entity.js';
import { callFunction } from '../../../compiler/check/scopes/functions.js';
import type { Node } from '../../../ir/node.js';

export interface ModuleValue {
  /** The names of the nested modules that lead to it, and then its own, in lower case. */
  readonly path: readonly string[];
  readonly value: Node;
}

/**
 * What OUTPUT and EVALUATE find in a module and those inside it: each exported value, and the result of each function
 * that needs no arguments. As on the platform, they come in order of name. Only the members of `face` count.
 */
export function valuesOf(module: ModuleEntity, { scope, span }: BuiltinCall, face = module): ModuleValue[] {
  const visit = (owner: ModuleEntity, shown: ModuleEntity, around: readonly ModuleEntity[]): ModuleValue[] =>
    membersOf(shown)
      .map(({ name }) => name.toLowerCase())
      .sort()
      .flatMap((name) => {
        const member = owner.find(name.toUpperCase());
        if (member?.visibility !== 'export') return [];
        let value = member.value();
        if (value.kind === 'function' && value.header.parameters?.every(({ fallback }) => fallback))
          value = callFunction(value, [], scope, span);
        if (isNode(value)) return [{ path: [name], value }];
        if (value.kind !== 'module' || value.type || around.includes(value)) return [];
        return visit(value, value, [...around, value]).map((inner) => ({ ...inner, path: [name, ...inner.path] }));
      });
  return visit(module, face, [module]);
}
