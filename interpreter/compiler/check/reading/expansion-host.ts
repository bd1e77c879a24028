import { C } from '../../../language/diagnostics/catalogue/index.js';
import { attempt, numbered, present } from '../../../language/diagnostics/diagnostic.js';
import type { ExpansionHost } from '../../expand/host.js';
import type { Expression } from '../../syntax/tree.js';
import type { Scope } from '../core/scope.js';
import type { Fragment } from './fragment.js';
import { findMacro } from './macros.js';
import { reviewRowUse } from './refusals/directive-arguments.js';
import { isDefined, isInModule, isValid, platformTypeOf, structureOf } from './template-queries.js';
import { applyAtOnce, templateCondition, templateText } from './template-values.js';

/** Answers the expander's questions from the statement that is being read, and the scope at its end. */
export function expansionHost(
  fragments: readonly Fragment[],
  readArgument: ExpansionHost['readArgument'],
): ExpansionHost {
  const fragment = (): Fragment => present(fragments.at(-1));
  // A macro may end between two statements, when there is no fragment to give a scope.
  let latest: Scope | undefined;
  const scope = (): Scope => (latest = fragment().scopeAtEnd());
  const answering =
    <T>(answer: (expression: Expression, scope: Scope) => T, options?: { seesFields: boolean }) =>
    (expression: Expression): T => {
      const here = scope();
      const result = answer(expression, here);
      reviewRowUse(expression, here, options);
      return result;
    };
  return {
    readArgument,
    findMacro(name) {
      const path = fragment().tokens.at(-1)?.key === '.' ? fragment().selector() : [];
      const macro = attempt(() => findMacro(path, name, scope()));
      return macro && { macro, path };
    },
    isAtStatementStart: () => fragment().tokens.length === 0,
    retract(count) {
      fragment().tokens.length -= count;
    },
    beginOperand() {
      const statement = fragment();
      const start = statement.tokens.length;
      return () => statement === fragments.at(-1) && statement.bracketFrom(start);
    },
    constantText: answering(templateText),
    constantCondition: answering(templateCondition),
    apply: (expression) => applyAtOnce(expression, scope()),
    typeName: answering(platformTypeOf),
    structureOf: answering(
      (expression, here) => numbered(C.commaExpected, ['type-mismatch'], () => structureOf(expression, here)),
      { seesFields: true },
    ),
    isDefined: (expression) => isDefined(expression, scope()),
    isValid: (expression) => isValid(expression, scope()),
    isInModule: (module, member) => isInModule(module, member, scope()),
    workunitDirectives: () => [...scope().compiler.builtins.keys()].filter((key) => key.startsWith('#')),
    uniqueNumber: () => scope().compiler.uniqueNumber(),
    report: (diagnostic) => (latest ?? scope()).compiler.warn(diagnostic),
  };
}
