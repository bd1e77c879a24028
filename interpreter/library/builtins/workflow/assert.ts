import { activate } from '../../../compiler/check/binding/current-rows.js';
import { perGroup } from '../../../compiler/check/binding/groups.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { checkCondition, checkText, checkValue, hasType } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { asAction, inParallel, nothing } from '../../../compiler/check/workflow/actions.js';
import { asMessage } from '../../../compiler/check/workflow/fallbacks.js';
import { isWord, keywordOf, type Expression } from '../../../compiler/syntax/tree.js';
import { and, choice, concatenate, constant, deferred, not } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { textOf } from '../../../language/diagnostics/source.js';
import { ACTION, BOOLEAN, isScalar, UTF8 } from '../../../language/types/type.js';
import { ASSERTION_FAILED } from '../../../language/values/error.js';
import { constancyFault } from './names.js';

const COMPARISONS = new Set(['=', '<>', '<', '<=', '>', '>=']);

export const assert: Builtin = {
  name: 'ASSERT',
  signatures: [
    'ASSERT(condition [, message] [, FAIL] [, CONST])',
    'ASSERT(dataset, condition [, message] [, FAIL] [, CONST])',
    'ASSERT(dataset, ASSERT(...), ...)',
  ],
  help: 'Reports an error if a condition does not hold, once or for each row. With FAIL, it also ends the workunit.',
  example: "ds := DATASET([{1}, {2}], {INTEGER n});\nASSERT(ds, n > 0, 'n must be positive', FAIL);",
  check(args) {
    const first = args.next('a condition');
    const input = check(first, args.scope);
    if (!hasType(input, 'dataset')) return checkAssertion(first, args, args.scope);
    args.options();
    const active = activate(args.scope, input);
    const second = args.next('a condition');
    const action =
      keywordOf(second) === 'ASSERT'
        ? inParallel([second, ...args.rest()].map((each) => asAction(check(each, active.scope), each.span)))
        : checkAssertion(second, args, active.scope);
    return perGroup(input, args.scope, (rows) =>
      op.inspectRows.make(rows.type, { input: rows, inspect: active.lambda(action) }),
    );
  },
};

function checkAssertion(syntax: Expression, args: BuiltinCall, scope: Scope): Node {
  const condition = checkCondition(syntax, scope);
  const rest = args.rest();
  const has = (flag: string): boolean => rest.some((each) => isWord(each, flag));
  const [given, extra] = rest.filter((each) => !isWord(each, 'FAIL') && !isWord(each, 'CONST'));
  if (extra) args.reject('ASSERT takes one message.', extra.span);
  const message = given ? asMessage(checkText(given, scope)) : defaultMessage(syntax, scope);
  const [span, isChecked] = [args.span, op.assertsAreChecked.make(BOOLEAN, {})];
  if (has('CONST')) {
    const assertion = op.constantAssertion.make(ACTION, { holds: condition, message: deferred(message), span });
    const fault = constancyFault('With CONST, the condition and its message', condition, message);
    return choice([[isChecked, args.refuseIfUsed(assertion, fault)]], nothing());
  }
  const complaint = has('FAIL')
    ? op.raise.make(ACTION, { code: ASSERTION_FAILED, message, span })
    : op.reportAssertion.make(ACTION, { message, span });
  return choice([[and(isChecked, not(condition)), complaint]], nothing());
}

/** The platform's wording, which shows both values of a comparison. */
function defaultMessage(syntax: Expression, scope: Scope): Node {
  const text = (words: string): Node => constant(words, UTF8);
  const source = textOf(syntax.span).replace(/\s*\n\s*/g, ' ');
  if (syntax.kind === 'binary' && COMPARISONS.has(syntax.operator)) {
    const [left, right] = [checkValue(syntax.left, scope), checkValue(syntax.right, scope)];
    if ([left, right].every(({ type }) => isScalar(type) && type.kind !== 'data')) {
      const parts = [asMessage(left), text(` ${syntax.operator} `), asMessage(right), text(`) failed [${source}]`)];
      return parts.reduce((message, part) => concatenate(UTF8, message, part), text('Assert ('));
    }
  }
  return text(`Assert failed: ${source}`);
}
