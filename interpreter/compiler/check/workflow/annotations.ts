import { C } from '../../../language/diagnostics/catalogue/index.js';
import { CATEGORIES, selectorsOf } from '../../../language/diagnostics/categories.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { didYouMean } from '../../../language/diagnostics/suggest.js';
import { isText } from '../../../language/types/type.js';
import { keywordOf, type Expression } from '../../syntax/tree.js';
import { BuiltinCall } from '../core/builtin.js';
import type { Compiler } from '../core/compiler.js';
import { constantInteger, constantText } from '../core/constant.js';
import type { Entity } from '../core/entity.js';
import { checkScalar } from '../core/expect.js';
import type { Binding, Scope } from '../core/scope.js';
import { treat, TREATMENTS } from './settings.js';

/** The value of a name where a program uses it, with a warning if it is DEPRECATED. */
export function useBinding(binding: Binding, span: Span, scope: Scope): Entity {
  const clause = binding.definition?.services.find((service) => keywordOf(service) === 'DEPRECATED');
  const entity = binding.value();
  if (!clause) return entity;
  const advice = clause.kind === 'call' && clause.args[0] ? ` ${constantText(clause.args[0], scope)}` : '';
  const message = `Definition ${binding.name} is marked as deprecated.${advice}`;
  scope.compiler.warn({ severity: 'warning', code: 'deprecated', message, span, number: C.deprecatedDefinition });
  return entity;
}

/** The arguments of #ONWARNING and of the ONWARNING service. */
export function checkTreatment(args: BuiltinCall): { selector: string; treatment: string } {
  const selector = checkSelector(args.next('the number or the category of a warning'), args);
  const action = args.next('ignore, warning or error');
  const treatment = keywordOf(action) ?? '';
  if (!TREATMENTS.includes(treatment)) args.reject('Expected ignore, log, warning, error or fail.', action.span);
  return { selector, treatment };
}

/** A number, or a category in lower case. */
function checkSelector(syntax: Expression, args: BuiltinCall): string {
  const { scope } = args;
  if (syntax.kind === 'name' && !scope.find(syntax.key)) {
    const category = syntax.text.toLowerCase();
    args.refuse(C.unknownName, `${syntax.text} is not defined.`, `Write a category as '${category}'.`, syntax.span);
    return category;
  }
  if (!isText(checkScalar(syntax, scope).type)) return String(constantInteger(syntax, scope));
  const category = constantText(syntax, scope).toLowerCase();
  if (!CATEGORIES.includes(category)) {
    const hint = didYouMean(category, CATEGORIES) ?? `Give a number, or one of ${CATEGORIES.join(', ')}.`;
    args.refuse(C.unknownCategory, `'${category}' is not a category of warnings.`, hint, syntax.span);
  }
  return category;
}

/** The scope in which to check a definition, given its services: ONWARNING changes how it warns. */
export function underTreatments(services: readonly Expression[], outer: Scope): Scope {
  return services.reduce((scope, clause) => {
    const service = keywordOf(clause) === 'ONWARNING' ? scope.compiler.services.get('ONWARNING') : undefined;
    if (!service) return scope;
    const { selector, treatment } = BuiltinCall.run(service, clause, outer, checkTreatment);
    const warn: Compiler['warn'] = (diagnostic) => {
      const treated = selectorsOf(diagnostic).includes(selector) ? treat(diagnostic, treatment) : diagnostic;
      if (treated) scope.compiler.warn(treated);
    };
    return scope.with({ compiler: Object.create(scope.compiler, { warn: { value: warn } }) as Compiler });
  }, outer);
}
