import { ALL, type Integer, type Row } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';

export const ungroupEach = routine('ungroupEach', (set: readonly (readonly (readonly Row[])[])[]) =>
  set.map((groups) => groups.flat()),
);

/** The members at these positions, where the first member is at `origin`. One that is out of range is empty. */
export const pickDatasets = routine(
  'pickDatasets',
  (set: readonly (readonly unknown[])[], positions: readonly Integer[], origin: number) =>
    positions === ALL ? set : positions.map((position) => set[Number(position) - origin] ?? []),
);
