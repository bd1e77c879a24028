import { activate } from '../../../compiler/check/binding/current-rows.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import type { Entity } from '../../../compiler/check/core/entity.js';
import { checkValue, expectValue } from '../../../compiler/check/core/expect.js';
import type { Fault } from '../../../compiler/check/core/late-refusals.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { asAction, evaluation, inParallel, withEffects } from '../../../compiler/check/workflow/actions.js';
import { settled } from '../../../compiler/check/workflow/workflow-item.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import { deferred, isolated } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { anywhere } from '../../../ir/rewrite.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { ACTION } from '../../../language/types/type.js';
import { constancyFault } from './names.js';

function checkActions(args: BuiltinCall): Node[] {
  return args.rest().map((syntax) => asAction(check(syntax, args.scope), syntax.span));
}

function checkWhen(args: BuiltinCall): Entity {
  const [source, effect] = [args.next('a value or an action'), args.next('an action')];
  const entity = check(source, args.scope);
  const action = asAction(check(effect, args.scope), effect.span);
  const options = args.options('BEFORE', 'SUCCESS', 'FAILURE', 'PARALLEL');
  const trigger = expectValue(entity, source.span);
  const { type } = trigger;
  if (options.has('FAILURE'))
    return op.whenFailed.make(type, { input: deferred(settled(trigger)), action: isolated(action) });
  if (options.has('SUCCESS'))
    return (type.kind === 'dataset' ? op.whenRead : op.whenSucceeded).make(type, {
      input: trigger,
      action: deferred(action),
    });
  if (options.has('BEFORE') || options.has('PARALLEL'))
    return op.whenBefore.make(type, { input: deferred(trigger), action: deferred(action) });
  return withEffects(trigger, [action]);
}

function checkApply(args: BuiltinCall): Node {
  const input = args.dataset();
  // ORDERED and PARALLEL are actions here, and not the hints that other operators take.
  const options = args.optionsOtherThan(['ORDERED', 'PARALLEL'], 'BEFORE', 'AFTER');
  const active = activate(args.scope, input);
  const inTurn = (syntaxes: readonly Expression[], scope: Scope): Node =>
    inParallel(syntaxes.map((syntax) => evaluation(checkValue(syntax, scope))));
  const each = inTurn([args.next('an action'), ...args.rest()], active.scope);
  const action = op.applyToRows.make(ACTION, {
    slot: { sequence: 0, name: undefined },
    input: ungrouped(input),
    each: active.lambda(each),
    before: deferred(inTurn(options.all('BEFORE').flat(), args.scope)),
    after: deferred(inTurn(options.all('AFTER').flat(), args.scope)),
  });
  return args.refuseIfUsed(action, changesSuperfile(each) ? NEEDS_NOTHOR : undefined);
}

const changesSuperfile = anywhere(
  (node) =>
    node.kind === 'call' &&
    /^(?:(?:Add|Remove|Clear|Swap|Replace)SuperFile|\w+SuperFileTransaction|\w+OwnedSubFiles)\(/.test(
      node.routine.name,
    ),
);

const NEEDS_NOTHOR: Fault = {
  number: C.needsGlobalContext,
  reason: 'A superfile cannot be changed from within an operator on rows.',
  hint: 'Write NOTHOR(APPLY(…)).',
};

export const actions: readonly Builtin[] = [
  {
    name: 'SEQUENTIAL',
    signatures: ['SEQUENTIAL(action, ...)'],
    help: 'Runs actions one after another. Each computes its inputs afresh, so it sees what the earlier ones wrote.',
    example: "SEQUENTIAL(OUTPUT('first'), OUTPUT('second'));",
    check: (args) => op.inOrder.make(ACTION, { actions: checkActions(args).map(isolated) }),
  },
  {
    name: 'ORDERED',
    signatures: ['ORDERED(action, ...)'],
    help: 'Runs actions one after another, sharing what they have in common.',
    example: "ORDERED(OUTPUT('first'), OUTPUT('second'));",
    check: (args) => inParallel(checkActions(args)),
  },
  {
    name: 'PARALLEL',
    signatures: ['PARALLEL(action, ...)'],
    help: 'Runs actions whose order does not matter.',
    example: "PARALLEL(OUTPUT('one'), OUTPUT('two'));",
    check(args) {
      const listed = checkActions(args);
      return op.inAnyOrder.make(ACTION, {
        actions: listed.map(deferred),
        isItem: listed.map((action) => op.workflowItem.is(action)),
      });
    },
  },
  {
    name: 'WHEN',
    signatures: ['WHEN(trigger, action [, BEFORE | SUCCESS | FAILURE | PARALLEL])'],
    help: 'A value, dataset or action that also runs another action when it is evaluated.',
    example: "WHEN(6 * 7, OUTPUT('computing'));",
    check: checkWhen,
  },
  {
    name: 'SUCCESS',
    signatures: ['SUCCESS(dataset, action)'],
    help: 'The same as WHEN(dataset, action, SUCCESS).',
    example: "SUCCESS(DATASET([{1}], {INTEGER n}), OUTPUT('read'));",
    check(args) {
      const [input, effect] = [args.dataset(), args.next('an action')];
      return op.whenRead.make(input.type, {
        input,
        action: deferred(asAction(check(effect, args.scope), effect.span)),
      });
    },
  },
  {
    name: 'APPLY',
    signatures: ['APPLY(dataset, action, ... [, BEFORE(action, ...)] [, AFTER(action, ...)])'],
    help: 'Runs actions for each row.',
    example:
      "ds := DATASET([{1}, {2}], {INTEGER n});\nAPPLY(ds, OUTPUT(DATASET([{n * n}], {INTEGER square}), NAMED('squares'), EXTEND));",
    check: checkApply,
  },
  {
    name: 'GLOBAL',
    signatures: ["GLOBAL(expression [, 'cluster'] [, FEW | MANY | OPT])"],
    help: 'Evaluates an expression once, outside any loop over rows.',
    example: 'DATASET(2, TRANSFORM({INTEGER n}, SELF.n := GLOBAL(6 * 7)));',
    check(args) {
      const value = checkValue(args.next('an expression'), args.scope);
      args.options('OPT');
      const cluster = args.optional();
      const fault = cluster && constancyFault('The cluster', checkValue(cluster, args.scope));
      return args.refuseIfUsed(op.globally.make(value.type, { input: value }), fault);
    },
  },
];
