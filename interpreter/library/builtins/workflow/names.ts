// The constant texts that name the parts of a workunit.
import type { BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { constantText, mayLoseOperands } from '../../../compiler/check/core/constant.js';
import { checkScalar } from '../../../compiler/check/core/expect.js';
import type { Fault } from '../../../compiler/check/core/late-refusals.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { dependsOnParameter } from '../../../compiler/check/core/stand-ins.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { anywhere } from '../../../ir/rewrite.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { numbered } from '../../../language/diagnostics/diagnostic.js';

/** As `constantText`, for a text that the platform asks for only as it makes the workunit. */
export function workunitText(syntax: Expression, scope: Scope): string {
  if (dependsOnParameter(checkScalar(syntax, scope))) return constantText(syntax, scope);
  return numbered(C.notConstantInWorkunit, ['not-constant'], () => constantText(syntax, scope));
}

/** The platform tests the name of a result or a stored value where it can see it as the call is read. */
export function reviewedName(name: string, syntax: Expression, args: BuiltinCall): string {
  if (args.scope.isEager && !/^[a-z_]\w*$/i.test(name)) {
    const hint = 'Use letters, digits and underscores, starting with a letter.';
    args.refuse(C.invalidName, `The name '${name}' is not an identifier.`, hint, syntax.span);
  }
  return name;
}

/** For a value that we need only when the workunit runs, if at all, and that the platform must know before. */
export function constancyFault(what: string, ...values: readonly Node[]): Fault | undefined {
  if (!values.some(readsData)) return undefined;
  const reason = `${what} must be known before the workunit runs.`;
  return { number: C.notConstantInWorkunit, reason, hint: 'It cannot depend on a STORED value or on a file.' };
}

const readsData = anywhere(
  (node) => op.storedValue.is(node) || op.readFile.is(node) || op.readIndex.is(node),
  mayLoseOperands,
);
