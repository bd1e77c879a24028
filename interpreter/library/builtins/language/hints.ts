import { BuiltinCall, type Builtin } from '../../../compiler/check/core/builtin.js';
import { fold, isConstant } from '../../../compiler/check/core/constant.js';
import { isNode, type Entity } from '../../../compiler/check/core/entity.js';
import { checkCondition, checkInteger, checkNumber, hasType } from '../../../compiler/check/core/expect.js';
import type { Fault } from '../../../compiler/check/core/late-refusals.js';
import { check } from '../../../compiler/check/core/recursion.js';
import { readWhole } from '../../../compiler/check/datasets/indexes.js';
import { asAction, inParallel } from '../../../compiler/check/workflow/actions.js';
import { cast, staticValue } from '../../../ir/build.js';
import * as op from '../../../ir/operators/index.js';
import { keysOfLastSort } from '../../../ir/properties/order.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { isScalar, REAL } from '../../../language/types/type.js';

/** A function that guides the platform's optimiser, or says which node does the work, and gives its first argument. */
function hint(name: string, purpose: string): Builtin {
  return {
    name,
    signatures: [`${name}(expression)`],
    help: `${purpose} Here it gives its argument unchanged.`,
    example: `${name}(DATASET([{1}], {INTEGER n}));`,
    check(args) {
      const entity = check(args.next('an expression'), args.scope);
      args.options();
      return entity;
    },
  };
}

function likelihood(name: string, signature: string, claim: string): Builtin {
  return {
    name,
    signatures: [signature],
    help: `States that a condition ${claim} holds. Here it gives the condition unchanged.`,
    example: `DATASET([{1}], {INTEGER n})(${name}(n > 0));`,
    check(args) {
      const condition = checkCondition(args.next('a condition'), args.scope);
      const probability = args.optional();
      const value = probability && staticValue(fold(cast(checkNumber(probability, args.scope), REAL)));
      if (typeof value === 'number' && (value < 0 || value > 1))
        args.refuse(
          C.probabilityRange,
          'A probability lies between 0 and 1.',
          'Write a fraction, such as 0.9.',
          probability?.span,
        );
      return condition;
    },
  };
}

/** A hint that may have a number after its dataset. */
function withSetting(builtin: Builtin): Builtin {
  return {
    ...builtin,
    signatures: [`${builtin.name}(dataset [, count])`],
    check(args) {
      const entity = builtin.check(args);
      const setting = args.optional();
      if (setting) checkInteger(setting, args.scope);
      return entity;
    },
  };
}

function checkAllNodes(args: BuiltinCall): Entity {
  const first = args.next('an expression');
  const limit = args.options('LIMIT').find('LIMIT');
  const entity = check(limit?.kind === 'call' ? { ...limit, args: [first, ...limit.args] } : first, args.scope);
  if (!hasType(entity, 'action') || args.remaining === 0) return entity;
  return inParallel([entity, ...args.rest().map((each) => asAction(check(each, args.scope), each.span))]);
}

const ROW_OUTSIDE_THOR: Fault = {
  number: C.noThorInChild,
  reason: 'NOTHOR cannot use the row of an operator around it.',
  hint: 'Put NOTHOR around the whole operator.',
};

export const hints: readonly Builtin[] = [
  likelihood('LIKELY', 'LIKELY(condition [, probability])', 'usually'),
  likelihood('UNLIKELY', 'UNLIKELY(condition)', 'seldom'),
  {
    ...hint('NOFOLD', 'Keeps the compiler from evaluating a constant.'),
    check(args) {
      const entity = check(args.next('an expression'), args.scope);
      const hides = hasType(entity, 'dataset') || (isNode(entity) && isScalar(entity.type) && isConstant(entity));
      return hides && isNode(entity) ? op.noFold.make(entity.type, { input: entity }) : entity;
    },
  },
  hint('NOHOIST', 'Keeps the compiler from moving an expression out of a loop.'),
  {
    ...hint('NOCOMBINE', 'Keeps the compiler from merging two operations.'),
    check(args) {
      const entity = check(args.next('an expression'), args.scope);
      args.options();
      const isSorted = hasType(entity, 'dataset') && keysOfLastSort(entity);
      return isSorted ? op.noFold.make(entity.type, { input: entity }) : entity;
    },
  },
  {
    ...hint('NOTHOR', 'Runs outside the Thor engine.'),
    check(args) {
      const entity = check(args.next('an expression'), args.scope);
      args.options();
      if (!isNode(entity)) return entity;
      args.scope.compiler.lateRefusals.waive(entity, [C.needsGlobalContext, C.noThorInChild]);
      const readsRow = entity.kind !== 'field' && entity.free.some(({ name }) => name === 'LEFT' || name === 'RIGHT');
      return args.refuseIfUsed(entity, readsRow ? ROW_OUTSIDE_THOR : undefined);
    },
  },
  hint('LOCAL', "Uses only each node's own part of the data."),
  hint('NOLOCAL', 'Uses the data of all nodes.'),
  hint('THISNODE', 'Evaluates on the node that started the query.'),
  {
    ...hint('ALLNODES', 'Evaluates on every node.'),
    signatures: ['ALLNODES(expression)', 'ALLNODES(dataset, LIMIT(count [, SKIP]))', 'ALLNODES(action, ...)'],
    check: checkAllNodes,
  },
  {
    ...hint('PULL', 'Reads a whole file or index before it is used.'),
    check(args) {
      const entity = check(args.next('an expression'), args.scope);
      args.options();
      return hasType(entity, 'dataset') ? readWhole(entity) : entity;
    },
  },
  withSetting(hint('PRELOAD', 'Keeps a file in memory.')),
  withSetting(hint('PREFETCH', 'Reads rows ahead of their use.')),
  hint('UNORDERED', 'States that the order of the rows does not matter.'),
];
