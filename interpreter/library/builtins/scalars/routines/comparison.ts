import { routine } from '../../../../ir/routine.js';
import type { Type } from '../../../../language/types/type.js';
import { comparator } from '../../../../language/values/compare.js';
import type { Value } from '../../../../language/values/value.js';

/** The positions of a set's members, from 1, in the order of their values. */
export const sortedPositions = routine('sortedPositions', (set: readonly Value[], type: Type, descending: boolean) => {
  const compare = comparator(type);
  return set
    .map((value, index) => ({ value, position: index + 1 }))
    .sort((a, b) => (descending ? compare(b.value, a.value) : compare(a.value, b.value)))
    .map(({ position }) => position);
});

export const rank = routine('rank', (positions: readonly number[], index: number) => positions.indexOf(index) + 1);
export const ranked = routine('ranked', (positions: readonly number[], index: number) => positions[index - 1] ?? 0);

export const differingNames = routine('differingNames', (differs: readonly boolean[], names: readonly string[]) =>
  names.filter((_, index) => differs[index]).join(','),
);

export const differenceFlags = routine('differenceFlags', (differs: readonly boolean[]) =>
  differs.map(Number).join(','),
);
