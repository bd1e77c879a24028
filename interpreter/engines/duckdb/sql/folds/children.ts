/** The child datasets that a ROLLUP or a DENORMALIZE gathers: `SELF.orders := LEFT.orders + RIGHT`. */
import type { Lambda, Node } from '../../../../ir/node.js';
import * as op from '../../../../ir/operators/index.js';
import { uncast } from '../../../../ir/properties/origin.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { itemsOf } from '../nested/datasets.js';
import { childrenIn, withChildren } from '../nested/links.js';
import { orderOf, select, withoutFormulas, type Relation } from '../relation.js';
import { Scope, type Host } from '../scope.js';
import { nestedOf, type Path } from '../term.js';
import { pathFrom, valueAt } from './effects.js';

/** What a transform adds to the end of the dataset at `path`, if that is all that it does to it. */
export function addedRows({ body, parameters: [left] }: Lambda, path: Path): Node | undefined {
  const field = valueAt(body, path);
  const value = field && uncast(field);
  const [own, added, ...more] = op.append.is(value) ? value.parts.inputs : [];
  const isOwn = own && pathFrom(present(left), uncast(own))?.join() === path.join();
  return isOwn && more.length === 0 && !added?.free.includes(present(left)) ? added : undefined;
}

/** In each partition of `input`, the rows that `added` gives for each of its rows as RIGHT. */
export function gatheredRows(input: Relation, { parameters: [, right] }: Lambda, added: Node, host: Host): Relation {
  const scope = Scope.over(input, host);
  scope.define(present(right), input.row);
  const [only, ...more] = itemsOf(uncast(added)) ?? [];
  if (only && more.length === 0) {
    const { row, isKept } = scope.transformed(only);
    return select(row, withoutFormulas(orderOf(input)), `${scope.from} WHERE ${isKept}`, false);
  }
  const children = nestedOf(scope.shape(added));
  return childrenIn(withChildren(select([[], children], orderOf(input), scope.from, false)));
}
