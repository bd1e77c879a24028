import { reviewPair } from '../../../compiler/check/conversions/assignability.js';
import { unifyBranches } from '../../../compiler/check/conversions/branches.js';
import { withOwnLength } from '../../../compiler/check/conversions/casts.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { constantCondition, plainValueOf } from '../../../compiler/check/core/constant.js';
import { isNode, type Entity } from '../../../compiler/check/core/entity.js';
import {
  checkCondition,
  checkInteger,
  checkScalar,
  checkValue,
  neverReturns,
} from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import { dependsOnParameter } from '../../../compiler/check/core/stand-ins.js';
import { compareValues } from '../../../compiler/check/expressions/operators.js';
import { standInModule } from '../../../compiler/check/scopes/parameters.js';
import { asAction } from '../../../compiler/check/workflow/actions.js';
import type { Arrow } from '../../../compiler/syntax/argument-tree.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import { cast, choice, cleared, compare, constant, integerConstant, not } from '../../../ir/build.js';
import type { Branch, Node } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { numbered, present } from '../../../language/diagnostics/diagnostic.js';
import { widened } from '../../../language/types/promotion.js';
import { ACTION, INTEGER, isScalar, isText, REAL, UNSIGNED4 } from '../../../language/types/type.js';

/** There is one more value than conditions, unless the last is left to default. */
function choose(
  call: BuiltinCall,
  conditions: readonly Node[],
  syntaxes: readonly Expression[],
  padText: boolean,
): Node {
  const checked = syntaxes.map((syntax) => checkValue(syntax, call.scope));
  const acts =
    checked.some(({ type }) => type === ACTION) ||
    (checked.length === conditions.length && checked.every(neverReturns));
  const values = acts
    ? checked.map((value) => asAction(value, call.span))
    : unifyBranches(padText ? withWideIntegers(checked, call) : checked, syntaxes, call.scope, padText);
  const { type } = present(values[0]);
  if (values.length === conditions.length && isScalar(type) && call.name !== 'MAP' && call.name !== 'CASE') {
    call.reject(`${call.name} needs a value for when the condition is false.`, call.span, C.syntax);
  }
  const known = isText(type) && !call.scope.isInCall ? choiceOfParser(call, conditions) : undefined;
  const [chosen, asWritten] = [values[known ?? -1], checked[known ?? -1]];
  if (chosen && asWritten && !checked.some(({ needsWorkunit }) => needsWorkunit))
    return withOwnLength(chosen, asWritten);
  const branches = conditions.map((condition, index): Branch => [condition, present(values[index])]);
  return choice(branches, values[conditions.length] ?? cleared(type));
}

/** The integers that MAP, CASE and CHOOSE list count as of eight bytes. The default of MAP and CASE does not. */
function withWideIntegers(values: readonly Node[], { name }: BuiltinCall): readonly Node[] {
  // Beside one of these, the size of an integer makes no difference.
  if (values.some(({ type }) => type === INTEGER || type === REAL || isText(type))) return values;
  return values.map((value, index) => {
    const isListed = name === 'CHOOSE' || index < values.length - 1;
    return isListed && value.type.kind === 'integer' ? cast(value, widened(value.type)) : value;
  });
}

/** The platform's parser settles an IF, MAP or CASE on constants at once, so the chosen text keeps its own length. */
function choiceOfParser({ name }: BuiltinCall, conditions: readonly Node[]): number | undefined {
  if (name === 'CHOOSE' || name === 'IFF') return undefined;
  for (const [index, condition] of conditions.entries()) {
    const holds = plainValueOf(condition);
    if (holds !== false) return holds === true ? index : undefined;
  }
  return conditions.length;
}

function checkIf(call: BuiltinCall): Entity {
  const condition = call.next('a condition');
  const whenTrue = call.next('a value for when the condition is true');
  const whenFalse = call.optional();
  const first = check(whenTrue, call.scope);
  // A module or a function does not exist at run time, so the choice is made now, or else when a call gives the parameters.
  if (!isNode(first) && whenFalse) {
    if (first.kind === 'module' && dependsOnParameter(checkScalar(condition, call.scope)))
      return standInModule(first, 'IF', call.scope);
    return constantCondition(condition, call.scope) ? first : check(whenFalse, call.scope);
  }
  return choose(call, [checkCondition(condition, call.scope)], whenFalse ? [whenTrue, whenFalse] : [whenTrue], false);
}

function checkCases(call: BuiltinCall, test: (arrow: Arrow) => Node): Node {
  const args = call.rest();
  const arrows = args.filter((argument) => argument.kind === 'arrow');
  const misplaced = args.slice(0, -1).find(({ kind }) => kind !== 'arrow');
  if (misplaced ?? args.length === 0) call.reject('Expected a case, written with =>.', misplaced?.span);
  const values = args.map((argument) => (argument.kind === 'arrow' ? argument.value : argument));
  return choose(call, arrows.map(test), values, true);
}

function firstPosition(call: BuiltinCall, test: (condition: Node) => Node): Node {
  const branches = call
    .rest()
    .map((syntax, index): Branch => [test(checkCondition(syntax, call.scope)), constant(index + 1, UNSIGNED4)]);
  return choice(branches, constant(0, UNSIGNED4));
}

export const conditionals: readonly Builtin[] = [
  {
    name: 'IF',
    signatures: ['IF(condition, whenTrue, whenFalse)', 'IF(condition, datasetOrAction)'],
    help: 'One of two values, datasets or actions. Only the chosen one is evaluated.',
    example: "IF(2 > 1, 'yes', 'no');",
    check: checkIf,
  },
  {
    name: 'IFF',
    signatures: ['IFF(condition, whenTrue, whenFalse)'],
    help: 'The same as IF.',
    example: "IFF(2 > 1, 'yes', 'no');",
    check: checkIf,
  },
  {
    name: 'MAP',
    signatures: ['MAP(condition => value, ... [, otherwise])'],
    help: 'The value of the first condition that holds.',
    example: "n := 7;\nMAP(n < 5 => 'small', n < 10 => 'medium', 'large');",
    check: (call) => checkCases(call, ({ condition }) => checkCondition(condition, call.scope)),
  },
  {
    name: 'CASE',
    signatures: ['CASE(subject, match => value, ... [, otherwise])'],
    help: 'The value of the first match that equals the subject.',
    example: "CASE(2, 1 => 'one', 2 => 'two', '?');",
    check(call) {
      const subject = checkScalar(call.next('a value to match'), call.scope);
      return checkCases(call, ({ condition }) => {
        const match = checkScalar(condition, call.scope);
        const test = numbered(C.syntax, ['type-mismatch'], () => compareValues('=', subject, match, condition.span));
        reviewPair(subject.type, match.type, condition.span, call.scope, C.syntax);
        return test;
      });
    },
  },
  {
    name: 'CHOOSE',
    signatures: ['CHOOSE(position, value, ..., otherwise)'],
    help: 'The value at a position, from 1, or the last if there is no such position.',
    example: "CHOOSE(2, 'a', 'b', 'c');",
    check(call) {
      const position = checkInteger(call.next('a position'), call.scope);
      call.options();
      const values = [call.next('values to choose from'), ...call.rest()];
      return choose(
        call,
        values.slice(1).map((_, index) => compare('=', position, integerConstant(index + 1))),
        values,
        true,
      );
    },
  },
  {
    name: 'WHICH',
    signatures: ['WHICH(condition, ...)'],
    help: 'The position of the first condition that holds, or 0.',
    example: 'WHICH(1 > 2, 2 > 1);',
    check: (call) => firstPosition(call, (condition) => condition),
  },
  {
    name: 'REJECTED',
    signatures: ['REJECTED(condition, ...)'],
    help: 'The position of the first condition that does not hold, or 0.',
    example: 'REJECTED(2 > 1, 1 > 2);',
    check: (call) => firstPosition(call, not),
  },
];
