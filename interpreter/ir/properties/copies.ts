/** Which fields an operator copies from its input, for those that give their results in the order of that input. */
import { present } from '../../language/diagnostics/diagnostic.js';
import type { Lambda, Node, Variable } from '../node.js';
import type { Held, Use } from '../operator.js';
import * as op from '../operators/index.js';
import type { Key } from '../operators/meanings.js';
import { uncast } from './origin.js';

/** Given the position of a field, that of a field in other rows which has an equal value, if there is one. */
export type Places = (index: number) => number | undefined;

export const SAME_PLACES: Places = (index) => index;

export function copiesOf(node: Node): Places | undefined {
  if (op.filter.is(node) || op.dedup.is(node)) return SAME_PLACES;
  if (op.project.is(node) || op.normalize.is(node)) return copiedBy(node.parts.transform, 0);
  if (op.iterate.is(node)) return copiedBy(node.parts.transform, 1);
  return op.join.is(node) ? copiesOfJoin(node) : undefined;
}

/** What a transform copies from one of its parameters. */
export function copiedBy({ body, parameters }: Lambda, parameter: number): Places {
  const [made, row] = [uncast(body), present(parameters[parameter])];
  if (made === row) return SAME_PLACES;
  const fields = made.kind === 'list' ? made.operands.map((value) => positionIn(row, value)) : [];
  return (index) => (fields.includes(index) ? fields.indexOf(index) : undefined);
}

/** The position of the field that a key is, if it is just that. */
export function fieldOfKey({ value }: Held<Key>): number | undefined {
  return positionIn(present(value.parameters[0]), value.body);
}

function positionIn(row: Variable, value: Node): number | undefined {
  return value.kind === 'field' && value.row === row ? value.index : undefined;
}

/** Where every result has a right row, a key that is taken from that row is as good as the left row's. */
function copiesOfJoin({ parts: { table, matching, transform } }: Use<typeof op.join>): Places | undefined {
  if (matching.givesLoneRight || matching.onFail) return undefined;
  const [fromLeft, fromRight] = [copiedBy(transform, 0), copiedBy(transform, 1)];
  const rightKeys = op.joinTable.is(table) && !matching.givesLoneLeft ? table.parts.keys : [];
  return (index) => {
    const key = rightKeys[matching.keys.findIndex((each) => fieldOfKey(each) === index)];
    const twin = key && fieldOfKey(key);
    return fromLeft(index) ?? (twin === undefined ? undefined : fromRight(twin));
  };
}
