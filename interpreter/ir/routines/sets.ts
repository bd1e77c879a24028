/** What is done with a set of values. */
import type { Type } from '../../language/types/type.js';
import { keyer } from '../../language/values/compare.js';
import { EclError } from '../../language/values/error.js';
import { ALL, type Integer, type Value } from '../../language/values/value.js';
import { isCall } from '../build.js';
import type { Node } from '../node.js';
import { routine } from '../routine.js';
import { asApplication } from './scalars.js';

type Test = (value: Value) => boolean;

/** The elements of a set, which ALL cannot list. */
export function elementsOf(set: readonly Value[]): readonly Value[] {
  if (set === ALL) throw new EclError('The elements of the set ALL cannot be listed, counted or indexed.');
  return set;
}

export const membershipTest = routine('membershipTest', (set: readonly Value[], type: Type): Test => {
  if (set === ALL) return () => true;
  const keyOf = keyer(type);
  const keys = new Set(set.map((each) => keyOf(each)));
  return (value) => keys.has(keyOf(value));
});

export const joinSets = routine('joinSets', (a: readonly Value[], b: readonly Value[]) =>
  a === ALL || b === ALL ? ALL : [...a, ...b],
);

export const areIdenticalSets = routine(
  'areIdenticalSets',
  (a: readonly Value[], b: readonly Value[]) =>
    (a === ALL) === (b === ALL) && a.length === b.length && a.every((item, index) => item === b[index]),
);

export const element = routine(
  'element',
  (set: readonly Value[], position: Integer, outOfRange: Value) => elementsOf(set)[Number(position) - 1] ?? outOfRange,
);

export const elementRange = routine(
  'elementRange',
  (set: readonly Value[], first: Integer, last: Integer | undefined) =>
    elementsOf(set).slice(Math.max(Number(first) - 1, 0), last === undefined ? undefined : Math.max(Number(last), 0)),
);

export const isAll = routine('isAll', (set: readonly Value[]) => set === ALL);

/** The sides of `value IN set`. */
export function asMembership(node: Node): { value: Node; set: Node } | undefined {
  const applied = asApplication(node);
  const [set] = applied && isCall(applied.maker, membershipTest) ? applied.maker.operands : [];
  return applied && set && { value: applied.value, set };
}

/** The parts of `set[position]`. */
export function asSetSubscript(node: Node): { set: Node; position: Node; outOfRange: Node } | undefined {
  const [set, position, outOfRange] = isCall(node, element) ? node.operands : [];
  return set && position && outOfRange && { set, position, outOfRange };
}

/** The parts of `set[first..last]`. */
export function asSetRange(node: Node): { set: Node; first: Node; last: Node | undefined } | undefined {
  const [set, first, last] = isCall(node, elementRange) ? node.operands : [];
  return set && first && { set, first, last: last?.type.kind === 'integer' ? last : undefined };
}

/** The sides of `left + right`, where those are sets. */
export function asJoinedSets(node: Node): { left: Node; right: Node } | undefined {
  const [left, right] = isCall(node, joinSets) ? node.operands : [];
  return left && right && { left, right };
}
