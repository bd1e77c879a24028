import { field, lambda, toNode } from '../../ir/build.js';
import type { Node, Typed, Variable } from '../../ir/node.js';
import { inputOf, withParts, type Held } from '../../ir/operator.js';
import * as op from '../../ir/operators/index.js';
import type { Key } from '../../ir/operators/meanings.js';
import { graphOf, rewriteActions } from '../../ir/program.js';
import { copiesOf, SAME_PLACES, type Places } from '../../ir/properties/copies.js';
import { usesCounter } from '../../ir/properties/fields.js';
import { areAmong, startsWithKeys, type Keys } from '../../ir/properties/order.js';
import { uncast } from '../../ir/properties/origin.js';
import { mayFailOrAct } from '../../ir/properties/purity.js';
import { mapOperands, rewrite, useCounts } from '../../ir/rewrite.js';
import type { RecordType } from '../../language/types/type.js';
import type { Pass } from './pass.js';

/**
 * Makes one SORT of two, where the rows only go one by one from the first to the second and keep the first one's keys.
 * `SORT(JOIN(SORT(ds, a), other, …), b)` becomes `SORT(JOIN(ds, other, …), b, a)`, which has the same rows in the same
 * order and holds them just once. A JOIN sorts its left side, so most chains of JOINs are of this kind.
 *
 * It applies only within a LOOP or a child query. Any other JOIN may be kept for later cells, which know it by its code.
 */
export const mergeSorts: Pass = ({ statements }) => {
  const uses = useCounts(graphOf(statements));
  return {
    statements: rewriteActions(statements, (node, visit) => {
      if (!op.sort.is(node) || node.free.length === 0) return undefined;
      const row = node.parts.keys[0]?.value.parameters[0];
      if (!row || mayFailOrAct(toNode(node.parts.keys))) return undefined;
      const keys = [...node.parts.keys];
      /** `places` tells where each field of the dataset's rows is in those that are sorted last. */
      const unsorted = (dataset: Node, places: Places): Node => {
        const input = dataset.free.length > 0 && uses.get(dataset) === 1 ? inputOf(dataset) : undefined;
        if (!input) return visit(dataset);
        if (op.sort.is(dataset)) {
          const moved = movedKeys(dataset.parts.keys, places, row);
          // A first sort by the leading keys of the second lets that one work on a few rows at a time.
          if (!moved || startsWithKeys(keys, moved)) return visit(dataset);
          keys.push(...moved.filter((key) => !areAmong([key], keys)));
          return unsorted(input, places);
        }
        const copies = ignoresOrder(dataset) && copiesOf(dataset);
        if (!copies) return visit(dataset);
        const placesOfInput: Places = (index) => {
          const copy = copies(index);
          return copy === undefined ? undefined : places(copy);
        };
        return mapOperands(dataset, (part) => (part === input ? unsorted(input, placesOfInput) : visit(part)));
      };
      const input = unsorted(node.parts.input, SAME_PLACES);
      return input === node.parts.input ? undefined : withParts(node, { input, keys: visit(toNode(keys)) });
    }),
  };
};

/** Whether an operator makes the same of a row wherever that stands in its input. */
function ignoresOrder(node: Node): boolean {
  if (op.filter.is(node)) return !mayFailOrAct(node.parts.test);
  if (op.project.is(node)) return !usesCounter(node.parts.transform) && !mayFailOrAct(node.parts.transform);
  if (!op.join.is(node)) return false;
  const { matching, transform } = node.parts;
  return !matching.optional && !matching.limit && !mayFailOrAct(toNode(matching)) && !mayFailOrAct(transform);
}

/** The same keys in terms of `row`, if each is a field that it has a copy of. */
function movedKeys(keys: Keys, places: Places, row: Variable): Keys | undefined {
  const moved: Held<Key>[] = [];
  for (const key of keys) {
    const read = uncast(key.value.body);
    const place = read.kind === 'field' && read.row === key.value.parameters[0] ? places(read.index) : undefined;
    if (place === undefined) return undefined;
    const copy = field(row as Typed<RecordType>, place);
    const body = rewrite(key.value.body, (node) => (node === read ? copy : undefined));
    moved.push({ ...key, value: lambda([row], body) });
  }
  return moved;
}
