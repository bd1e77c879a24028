import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, numbered } from '../../../language/diagnostics/diagnostic.js';
import { typeName } from '../../../language/types/names.js';
import { isScalar } from '../../../language/types/type.js';
import type { Macro } from '../../expand/macro.js';
import { parseExpression } from '../../syntax/parser.js';
import type { Token } from '../../syntax/token.js';
import type { Definition, Expression, MacroSyntax } from '../../syntax/tree.js';
import { checkType } from '../conversions/type-expressions.js';
import type { Entity } from '../core/entity.js';
import { check } from '../core/recursion.js';
import type { Binding, Scope } from '../core/scope.js';
import { templateText } from './template-values.js';

export function defineMacro({ name, type, parameters }: Definition, syntax: MacroSyntax, scope: Scope): Macro {
  const { isFunction, body } = syntax;
  const result = type && isFunction ? checkType(type, scope).type : undefined;
  return {
    name: name.text,
    isFunction,
    body,
    resultType: result && (isScalar(result) || result.kind === 'set') ? typeName(result) : undefined,
    parameters: (parameters ?? []).map((parameter) => {
      if (parameter.type)
        fail('typed-macro-parameter', "A macro's parameters have no types.", parameter.type.span, {
          number: C.typedMacroParameter,
        });
      return {
        name: parameter.name.text,
        fallback: parameter.fallback
          ? { text: defaultText(parameter.fallback, scope), span: parameter.fallback.span }
          : undefined,
      };
    }),
  };
}

function defaultText(syntax: Expression, scope: Scope): string {
  return numbered(C.badMacroDefault, ['type-mismatch', 'not-constant'], () => templateText(syntax, scope));
}

/** The macro that `name` stands for after `path`, which is empty or ends in a dot. */
export function findMacro(path: readonly Token[], name: Token, scope: Scope): Macro | undefined {
  const module = path.length > 0 ? selectModule(path.slice(0, -1), name, scope) : undefined;
  const member = module?.kind === 'module' ? module.find(name.key) : undefined;
  const binding = path.length === 0 ? scope.find(name.key) : member?.visibility === 'export' ? member : undefined;
  const entity = binding && mayBeMacro(binding) ? binding.value() : undefined;
  if (entity?.kind !== 'macro') return undefined;
  if (path.length === 0) scope.use(name.key);
  return entity.macro;
}

/** A path from LEFT or through a subscript leads to a row, and needs no checking. */
function selectModule(path: readonly Token[], end: Token, scope: Scope): Entity | undefined {
  const [first] = path;
  if (!first || (first.kind === 'word' && !scope.find(first.key))) return undefined;
  return path.at(-1)?.key === ']' ? undefined : check(parseExpression(path, end), scope);
}

/** Spares checking a definition whose text shows that it is no macro, nor another name for one. */
function mayBeMacro({ definition }: Binding): boolean {
  const kind = definition?.value?.kind;
  return !definition || kind === 'macro' || (!definition.parameters && (kind === 'name' || kind === 'member'));
}
