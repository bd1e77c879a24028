/**
 * `IF condition THEN … ELSE … END` in a TRANSFORM. A name that either branch defines becomes a choice between its two
 * meanings, so after `n := 1; IF big THEN INTEGER n := n * 10; END;`, n stands for `IF(big, 1 * 10, 1)`.
 */
import { cast, choice } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { BOOLEAN } from '../../../language/types/type.js';
import type { Conditional, Statement } from '../../syntax/tree.js';
import { unify } from '../conversions/coerce.js';
import { knownBinding, moduleOf, type Entity, type FunctionEntity } from '../core/entity.js';
import { checkScalar, expectValue } from '../core/expect.js';
import { Table } from '../core/name-table.js';
import type { Binding, Scope } from '../core/scope.js';
import { declare } from '../scopes/definitions.js';
import { callFunction } from '../scopes/functions.js';

/** The scope after the END. A name that has no meaning on one of the two ways there is not in it. */
export function afterConditional(statement: Conditional, scope: Scope): Scope {
  const condition = cast(checkScalar(statement.condition, scope), BOOLEAN);
  const [then, otherwise] = [afterBranch(statement.then, scope), afterBranch(statement.otherwise, scope)];
  const bindings = [...new Set(namesDefinedBy(statement))].flatMap((key): Binding | [] => {
    const [a, b] = [then.find(key), otherwise.find(key)];
    const span = a?.span ?? statement.span;
    return a && b ? knownBinding(a.name, either(condition, a.value(), b.value(), span), span) : [];
  });
  return scope.enter(moduleOf(bindings));
}

function afterBranch(statements: readonly Statement[], scope: Scope): Scope {
  let table = new Table(scope);
  for (const statement of statements) {
    if (statement.kind === 'conditional') table = new Table(afterConditional(statement, table.scope));
    else if (!declare(statement, table)) {
      fail('misplaced', 'Only definitions can stand between THEN and END.', statement.span, {
        hint: 'Give the value a name here, and use that name after the END.',
      });
    }
  }
  return table.scope;
}

function namesDefinedBy(statement: Statement): string[] {
  if (statement.kind === 'definition') return [statement.name.key];
  return statement.kind === 'conditional' ? [...statement.then, ...statement.otherwise].flatMap(namesDefinedBy) : [];
}

function either(condition: Node, a: Entity, b: Entity, span: Span): Entity {
  if (a.kind === 'function' && b.kind === 'function') {
    const names = (a.header.parameters ?? []).map(({ name }) => name);
    const body: FunctionEntity['body'] = (scope, args) =>
      either(condition, a.body(scope, args), callFunction(b, names, scope, span), span);
    return { ...a, body, calls: new Map() };
  }
  const [whenTrue, whenFalse] = unify([expectValue(a, span), expectValue(b, span)], [{ span }, { span }], {
    padText: false,
  });
  return choice([[condition, present(whenTrue)]], present(whenFalse));
}
