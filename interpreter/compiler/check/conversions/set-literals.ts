import { call, cast, list } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import { joinSets } from '../../../ir/routines/sets.js';
import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { BOOLEAN, INTEGER, isNumeric, setType, type SetType } from '../../../language/types/type.js';
import { ALL } from '../../../language/values/value.js';
import { hasType } from '../core/expect.js';
import { unify } from './coerce.js';

/** `[a, b, …]`. There is no set of sets: an item that is a set gives its elements, so `[[1, 2], 3]` is `[1, 2, 3]`. */
export function setOfItems(items: readonly Node[], places: readonly { span: Span }[]): Typed<SetType> {
  if (!items.some((item) => hasType(item, 'set'))) {
    const isNumbers =
      items.some(({ type }) => isNumeric(type)) && items.every(({ type }) => isNumeric(type) || type === BOOLEAN);
    const values = items.map((item) => (isNumbers && item.type === BOOLEAN ? cast(item, INTEGER) : item));
    const elements = unify(values, places, { padText: false });
    return list(setType(elements[0]?.type), elements);
  }
  const all = places[items.findIndex((item) => item.kind === 'constant' && item.value === ALL)];
  if (all) fail('misplaced', 'ALL is a set of its own, and cannot be listed in another.', all.span);
  const sets = items.map((item) => (hasType(item, 'set') ? item : list(setType(item.type), [item])));
  return joinedSets(unify(sets, places, { padText: false }) as Typed<SetType>[]);
}

/** The elements of several sets of one type, in order. */
export function joinedSets(sets: readonly Typed<SetType>[]): Typed<SetType> {
  const { type } = present(sets[0]);
  if (sets.every(({ kind }) => kind === 'list'))
    return list(
      type,
      sets.flatMap(({ operands }) => operands),
    );
  return sets.reduce((all, next) => call(joinSets, type, all, next));
}
