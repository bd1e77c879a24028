import { attempt } from '../diagnostics/diagnostic.js';
import type { ExpansionHost } from '../expand/host.js';
import type { Macro } from '../expand/macro.js';
import type { Token } from '../syntax/token.js';
import { constantCondition, constantText } from './constant.js';
import { knownBinding } from './entity.js';
import { check } from './expression.js';
import { folderModule } from './imports.js';
import type { Binding, Scope } from './scope.js';

/** Answers the expander's questions from the scope at the point of reading. */
export function expansionHost(scope: () => Scope, readArgument: ExpansionHost['readArgument']): ExpansionHost {
  return {
    readArgument,
    findMacro: (path) => findMacro(path, scope()),
    constantText: (expression) => constantText(expression, scope()),
    constantCondition: (expression) => constantCondition(expression, scope()),
    isDefined: (expression) => attempt(() => check(expression, scope())) !== undefined,
  };
}

function findMacro([first, ...rest]: readonly Token[], scope: Scope): Macro | undefined {
  let binding: Binding | undefined =
    first?.key === '$' ? knownBinding('$', folderModule(scope.folder, scope.compiler)) : scope.find(first?.key ?? '');
  for (const { key } of rest) {
    const module = binding && attempt(() => binding?.value());
    binding = module?.kind === 'module' ? module.find(key) : undefined;
  }
  if (!binding || !mayBeMacro(binding)) return undefined;
  const entity = attempt(() => binding.value());
  return entity?.kind === 'macro' ? entity.macro : undefined;
}

/** Spares checking a definition whose text shows that it is no macro, nor another name for one. */
function mayBeMacro({ definition }: Binding): boolean {
  const kind = definition?.value?.kind;
  return !definition || kind === 'macro' || (!definition.parameters && (kind === 'name' || kind === 'member'));
}
