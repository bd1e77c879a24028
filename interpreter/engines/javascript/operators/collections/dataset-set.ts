import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import { ALL, type Row } from '../../../../language/values/value.js';

export function ungroupEach({ set }: Parts<typeof op.ungroupEach>): Row[][] {
  return set.map((groups) => groups.flat());
}

export function pickDatasets({
  set,
  positions,
  origin,
}: Parts<typeof op.pickDatasets>): readonly (readonly unknown[])[] {
  return positions === ALL ? set : positions.map((position) => set[Number(position) - origin] ?? []);
}
