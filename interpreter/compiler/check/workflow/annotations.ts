import { C } from '../../../language/diagnostics/catalogue/index.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { keywordOf, type Expression } from '../../syntax/tree.js';
import { BuiltinCall } from '../core/builtin.js';
import type { Compiler } from '../core/compiler.js';
import { constantInteger, constantText } from '../core/constant.js';
import type { Entity } from '../core/entity.js';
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

/** The arguments of #ONWARNING and of the ONWARNING service. A category, given by a word, has no number. */
export function checkTreatment(args: BuiltinCall): { number: number | undefined; treatment: string } {
  const code = args.next('the number of a warning');
  const isCategory = code.kind === 'name' && !args.scope.find(code.key);
  const action = args.next('ignore, warning or error');
  const treatment = keywordOf(action) ?? '';
  if (!TREATMENTS.includes(treatment)) args.reject('Expected ignore, log, warning, error or fail.', action.span);
  return { number: isCategory ? undefined : constantInteger(code, args.scope), treatment };
}

/** The scope in which to check a definition, given its services: ONWARNING changes how it warns. */
export function underTreatments(services: readonly Expression[], outer: Scope): Scope {
  return services.reduce((scope, clause) => {
    const service = keywordOf(clause) === 'ONWARNING' ? scope.compiler.services.get('ONWARNING') : undefined;
    if (!service) return scope;
    const { number, treatment } = BuiltinCall.run(service, clause, outer, checkTreatment);
    const warn: Compiler['warn'] = (diagnostic) => {
      const treated = number !== undefined && diagnostic.number === number ? treat(diagnostic, treatment) : diagnostic;
      if (treated) scope.compiler.warn(treated);
    };
    return scope.with({ compiler: Object.create(scope.compiler, { warn: { value: warn } }) as Compiler });
  }, outer);
}
