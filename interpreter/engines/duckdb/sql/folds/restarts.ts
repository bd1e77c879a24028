/**
 * A running value mostly starts afresh at the first row, or where a key changes by which the rows are sorted:
 *
 *     SELF.total := IF(LEFT.account = RIGHT.account, LEFT.total, 0) + RIGHT.amount
 *
 * Then one window over each key will do, where any other condition takes three.
 */
import { conjuncts, denied, staticValue } from '../../../../ir/build.js';
import type { Node, NodeOf } from '../../../../ir/node.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { isText } from '../../../../language/types/type.js';
import { leadingKeys } from '../partitions.js';
import { fieldAt, termOf, type Path } from '../term.js';
import { pathFrom, type Effect } from './effects.js';
import type { Fold } from './fold.js';

/** Keys that change at just the rows where a field is reset, apart from the first row of all. */
export function keysOfRestart(
  fold: Fold,
  { condition, value }: NonNullable<Effect['resetsWhen']>,
): string[] | undefined {
  const opposite = denied(condition);
  if (opposite) return keysOfRestart(fold, { condition: opposite, value: !value });
  if (condition.kind === 'compare' && isCounter(fold, condition.left) && staticValue(condition.right) === 1)
    return (value ? ['=', '<='] : ['<>', '>']).includes(condition.operator) ? [] : undefined;
  const isEither = condition.kind === 'logic' && condition.operator === 'OR';
  const tests = !value ? conjuncts(condition) : isEither ? condition.operands : [condition];
  const keys = tests.flatMap((test) =>
    test.kind === 'compare' && test.operator === (value ? '<>' : '=') ? (keyOf(fold, test.operands) ?? []) : [],
  );
  return keys.length === tests.length ? leadingKeys(fold.input, keys)?.map(({ sql }) => sql) : undefined;
}

/** A narrow type would bring COUNTER round to 1 again. */
function isCounter(fold: Fold, node: Node): boolean {
  if (node.kind !== 'cast') return node === fold.transform.parameters[2];
  return node.type.kind === 'integer' && node.type.bits >= 32 && isCounter(fold, node.source);
}

/** For `LEFT.key` and `RIGHT.key`, where the transform copies that field from RIGHT. */
function keyOf(fold: Fold, sides: readonly Node[]): string | undefined {
  const pathIn = (parameter: number): Path | undefined =>
    sides
      .map((side) =>
        pathFrom(
          present(fold.transform.parameters[parameter]),
          isText(side.type) && side.kind === 'cast' && isUnbounded(side) ? side.source : side,
        ),
      )
      .find(Boolean);
  const [path, other] = [pathIn(0), pathIn(1)];
  if (!path || path.join() !== other?.join() || !fold.copies(path)) return undefined;
  return fold.scope.keys([termOf(fieldAt(fold.input.row, path))], present(sides[0]).type, false)[0];
}

/** Text is compared in a type of the same kind and no fixed length, which changes nothing. */
function isUnbounded({ type, source }: NodeOf<'cast'>): boolean {
  return isText(type) && type.kind === source.type.kind && type.length === undefined;
}
