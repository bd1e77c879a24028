import { activate, bind } from '../../../compiler/check/binding/current-rows.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import { BuiltinCall, type Builtin } from '../../../compiler/check/core/builtin.js';
import { checkCondition, checkScalar, hasType } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import { asIndex, readWhole } from '../../../compiler/check/datasets/indexes.js';
import { keysRead } from '../../../compiler/check/datasets/key-refusals.js';
import { checkKeys } from '../../../compiler/check/datasets/keys.js';
import { asEquality, termsOf, type Sides } from '../../../compiler/check/expressions/equalities.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { NUMBERS } from '../samples.js';

// There is one node, so every row is already where it belongs. The arguments are checked and never evaluated.

export const distribute: Builtin = {
  name: 'DISTRIBUTE',
  signatures: [
    'DISTRIBUTE(dataset [, value] [, MERGE(key, ...)])',
    'DISTRIBUTE(dataset, index [, condition])',
    'DISTRIBUTE(dataset, ALL | SKEW(limit) | PARTITION(key, ...))',
  ],
  help: 'Spreads the rows over the nodes of a cluster. Here it only removes any grouping.',
  example: `${NUMBERS}DISTRIBUTE(ds, n);`,
  check(args) {
    const input = args.dataset();
    const active = activate(args.scope, input);
    const flags = args.flags('ALL', 'FIRST', 'PULLED');
    const options = args.options('MERGE', 'PARTITION');
    for (const keys of [...options.all('MERGE'), ...options.all('PARTITION')]) checkKeys(keys, active);
    const criterion = args.optional();
    const index = criterion && check(criterion, active.scope);
    if (index && hasType(index, 'dataset')) {
      const condition = args.optional();
      const sides = bind(args.scope, { LEFT: input.type.record, RIGHT: index.type.record });
      const terms = condition && termsOf(checkCondition(condition, sides.scope), sides.scope);
      if (args.scope.isEager)
        reviewKeyedDistribution(index, flags.has('FIRST') ? undefined : terms, sides.variables, args);
    } else if (criterion) checkScalar(criterion, active.scope);
    return readWhole(ungrouped(input));
  },
};

/** `terms` are those of a condition that must match the whole key. */
function reviewKeyedDistribution(target: Node, terms: Node[] | undefined, sides: Sides, args: BuiltinCall): void {
  const index = asIndex(target);
  if (target.kind === 'list' || op.readFile.is(target))
    args.refuse(
      C.expectedIndex,
      'Rows can be distributed like an index, but not like a dataset.',
      'Give a value, such as HASH32(key).',
    );
  if (!index || !terms) return;
  const { keyCount } = index.definition;
  const matched = new Set(terms.flatMap((term) => keysRead(term, sides.RIGHT, index)));
  if (matched.size < keyCount && terms.every((term) => asEquality(term, sides)))
    args.refuse(
      C.distributeKeyMismatch,
      'The condition does not match every key of the index.',
      'Give an equality for each key.',
    );
}

export const distributed: Builtin = {
  name: 'DISTRIBUTED',
  signatures: ['DISTRIBUTED(dataset [, value [, ASSERT]])'],
  help: 'States that rows with an equal value are on one node, which is always so here.',
  example: `${NUMBERS}DISTRIBUTED(ds, n);`,
  check(args) {
    const input = args.dataset();
    args.options('ASSERT');
    checkKeys(args.rest(), activate(args.scope, input));
    return ungrouped(input);
  },
};

export const partition: Builtin = {
  name: 'PARTITION',
  signatures: ['PARTITION(dataset, key, ...)'],
  help: 'Gives each node of a cluster a range of the keys. Here it only removes any grouping.',
  example: `${NUMBERS}PARTITION(ds, n);`,
  check(args) {
    const input = args.dataset();
    args.options();
    checkKeys([args.next('a key'), ...args.rest()], activate(args.scope, input));
    return ungrouped(input);
  },
};
