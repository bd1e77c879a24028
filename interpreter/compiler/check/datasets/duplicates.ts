import { and } from '../../../ir/build.js';
import type { Dataset, Lambda, Node, Variable } from '../../../ir/node.js';
import { substitute } from '../../../ir/rewrite.js';
import { BOOLEAN } from '../../../language/types/type.js';
import type { Expression } from '../../syntax/tree.js';
import { activate, bind, type ActiveDataset } from '../binding/current-rows.js';
import type { Scope } from '../core/scope.js';
import { asEquality, termsOf } from '../expressions/equalities.js';
import { checkKeys, type KeyExpression } from './keys.js';

/** What makes two rows duplicates: equal keys, and a condition of LEFT and RIGHT. */
export interface DuplicateTest {
  readonly active: ActiveDataset;
  readonly keys: readonly KeyExpression[];
  readonly condition: Lambda | undefined;
  /** Whether it was written with LEFT or RIGHT. */
  readonly namesSides: boolean;
}

/** The list that DEDUP and ROLLUP take, in which keys and conditions can be mixed. */
export function checkDuplicateTest(args: readonly Expression[], input: Dataset, scope: Scope): DuplicateTest {
  const active = activate(scope, input);
  const binder = bind(active.scope, { LEFT: input.type.record, RIGHT: input.type.record });
  const { LEFT, RIGHT } = binder.variables;
  const replace = (node: Node, from: Variable, to: Node): Node => substitute(node, new Map([[from, to]]));
  const usesSides = ({ free }: Node): boolean => free.includes(LEFT) || free.includes(RIGHT);
  const ofRow = (node: Node): Node => replace(replace(node, LEFT, active.row), RIGHT, active.row);

  const values = checkKeys(args, { ...active, scope: binder.scope }).map(({ value }) => value);
  const keys: Node[] = [];
  const conditions: Node[] = [];
  for (const value of values) {
    const isCondition = value.type === BOOLEAN && usesSides(value);
    // Without LEFT or RIGHT even FALSE is a key, and one that all rows share.
    if (value.type === BOOLEAN && !isCondition && !value.volatile && !value.free.includes(active.row)) continue;
    if (!isCondition) keys.push(ofRow(value));
    for (const term of isCondition ? termsOf(replace(value, active.row, LEFT), scope) : []) {
      const equality = asEquality(term, binder.variables);
      if (equality && ofRow(equality.left) === ofRow(equality.right)) keys.push(ofRow(equality.left));
      else conditions.push(term);
    }
  }
  return {
    active,
    keys: keys.map((value) => ({ value, descending: false })),
    condition: conditions.length > 0 ? binder.lambda(and(...conditions)) : undefined,
    namesSides: values.some(usesSides),
  };
}
