import { asAction, inParallel } from '../check/actions.js';
import type { Builtin, BuiltinCall } from '../check/builtin.js';
import { check } from '../check/expression.js';
import { call, deferred, isolated } from '../ir/build.js';
import type { Node } from '../ir/node.js';
import { asSteps } from '../runtime/operators/actions.js';
import { ACTION } from '../types/type.js';

function checkActions(args: BuiltinCall): Node[] {
  return args.rest().map((syntax) => asAction(check(syntax, args.scope), syntax.span));
}

export const actions: readonly Builtin[] = [
  {
    name: 'SEQUENTIAL',
    signatures: ['SEQUENTIAL(action, ...)'],
    help: 'Runs actions one after another. Each computes its inputs afresh, so it sees what the earlier ones wrote.',
    example: "SEQUENTIAL(OUTPUT('first'), OUTPUT('second'));",
    check: (args) => call(asSteps, ACTION, checkActions(args).map(isolated)),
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
    check: (args) => call(asSteps, ACTION, checkActions(args).map(deferred)),
  },
];
