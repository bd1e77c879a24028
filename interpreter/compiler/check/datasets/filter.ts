import { and } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { fieldIndex } from '../../../language/types/type.js';
import { keywordOf, type Expression } from '../../syntax/tree.js';
import { activate } from '../binding/current-rows.js';
import { perGroup } from '../binding/groups.js';
import { asDataset } from '../conversions/coerce.js';
import { isHint } from '../core/builtin.js';
import { checkCondition } from '../core/expect.js';
import type { Scope } from '../core/scope.js';
import { candidateRows } from './keyed-reads.js';

/** `dataset(condition, …)`. */
export function checkFilter(source: Node, args: readonly Expression[], scope: Scope): Node {
  const input = asDataset(source);
  const isDefined = (key = ''): boolean => Boolean(scope.find(key)) || fieldIndex(input.type.record, key) !== undefined;
  const conditions = args.filter((each) => !isHint(each) || isDefined(keywordOf(each)));
  if (conditions.length === 0) return input;
  const active = activate(scope, input);
  const test = active.close(and(...conditions.map((condition) => checkCondition(condition, active.scope))));
  return perGroup(candidateRows(input, test, active), scope, (rows) =>
    op.filter.make(rows.type, { input: rows, test: active.lambda(test) }),
  );
}
