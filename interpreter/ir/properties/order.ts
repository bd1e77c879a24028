/** What is known of the order of a dataset's rows. */
import { present } from '../../language/diagnostics/diagnostic.js';
import { isScalar, type RecordType } from '../../language/types/type.js';
import { field, lambda, variable } from '../build.js';
import type { Node, Variable } from '../node.js';
import { inputOf, type Held } from '../operator.js';
import * as op from '../operators/index.js';
import type { Key } from '../operators/meanings.js';
import { applied } from '../rewrite.js';
import { copiedBy, copiesOf, fieldOfKey, type Places } from './copies.js';
import { keptInput, uncast } from './origin.js';

export type Keys = readonly Held<Key>[];

/** The keys that the rows are known or declared to be in order of. */
export function knownOrder(dataset: Node): Keys | undefined {
  for (const operator of [op.sort, op.topN, op.assumeSorted, op.assertSorted, op.merge])
    if (operator.is(dataset)) return dataset.parts.keys;
  const read = uncast(dataset);
  if (op.readIndex.is(read)) return leadingFields(read.parts.record, read.parts.definition.keyCount);
  const input = op.narrowGroups.is(dataset) ? undefined : keptInput(dataset);
  return input && knownOrder(input);
}

/** The parts of a SORT of a dataset, or of each of its groups. */
export function asSort(node: Node): { input: Node; keys: Keys } | undefined {
  if (op.sort.is(node)) return node.parts;
  if (!op.narrowGroups.is(node)) return undefined;
  const { body, parameters } = node.parts.operator;
  const isAlone = op.sort.is(body) && body.parts.input === parameters[0];
  return isAlone ? { input: node.parts.input, keys: body.parts.keys } : undefined;
}

/** The keys of the SORT that the rows come from, with at most filters in between. */
export function keysOfLastSort(dataset: Node): Keys | undefined {
  return op.filter.is(dataset) ? keysOfLastSort(dataset.parts.input) : asSort(dataset)?.keys;
}

/** Whether rows in order of `keys` are also in order of `leading`. */
export function startsWithKeys(keys: Keys, leading: Keys): boolean {
  return leading.every(({ value, descending }, index) => {
    const [key, row] = [keys[index], present(value.parameters[0])];
    return key?.descending === descending && applied(key.value, row) === value.body;
  });
}

/** Whether rows that are equal in `others` are equal in `keys` too. */
export function areAmong(keys: Keys, others: Keys): boolean {
  return keys.every(
    ({ value }) =>
      !value.body.volatile && others.some((other) => applied(other.value, ...value.parameters) === value.body),
  );
}

/** How many of these keys, from the first, the rows are certain to be in order of. What is only declared does not count. */
export function countOrderedKeys(dataset: Node, keys: Keys): number {
  const order = provenOrder(dataset);
  return takeWhile(ascendingFields(keys), (place, index) => order[index] === place).length;
}

const provenOrders = new WeakMap<Node, readonly number[]>();

/** The positions of the fields by which the rows ascend. */
function provenOrder(dataset: Node): readonly number[] {
  const moved = (order: readonly number[], places: Places): number[] => leadingPlaces(order.map(places));
  const derive = (): readonly number[] => {
    if (op.sort.is(dataset)) return ascendingFields(dataset.parts.keys);
    if (op.crossTab.is(dataset)) {
      const { keys, summarise } = dataset.parts.summary;
      return moved(ascendingFields(keys), copiedBy(summarise, 0));
    }
    const copies = copiesOf(dataset);
    return copies ? moved(provenOrder(present(inputOf(dataset))), copies) : [];
  };
  let order = provenOrders.get(dataset);
  if (!order) provenOrders.set(dataset, (order = derive()));
  return order;
}

/** The leading keys that are fields and ascend. A REAL ends them, since a NaN has no place in any order. */
function ascendingFields(keys: Keys): number[] {
  return leadingPlaces(
    keys.map((key) =>
      !key.descending && isScalar(key.type) && key.type.kind !== 'real' ? fieldOfKey(key) : undefined,
    ),
  );
}

function leadingPlaces(places: readonly (number | undefined)[]): number[] {
  return takeWhile(places, (place) => place !== undefined) as number[];
}

function takeWhile<T>(items: readonly T[], holds: (item: T, index: number) => boolean): T[] {
  const end = items.findIndex((item, index) => !holds(item, index));
  return items.slice(0, end < 0 ? undefined : end);
}

function leadingFields(record: RecordType, count: number): Keys {
  const row = variable('indexed', record, 0);
  return Array.from({ length: count }, (_, index) => {
    const value = field(row, index);
    return { value: lambda([row], value), type: value.type, descending: false };
  });
}

/** Whether the rows are known to be in ascending order of these expressions of `row`. */
export function isInOrderOf(dataset: Node, values: readonly Node[], row: Variable): boolean {
  const keys = knownOrder(dataset) ?? [];
  return values.every((value, index) => {
    const key = keys[index];
    return key && !key.descending && applied(key.value, row) === value;
  });
}
