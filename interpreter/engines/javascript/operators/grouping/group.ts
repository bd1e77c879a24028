import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Groups, Rows } from '../../../../ir/operators/meanings.js';
import type { Row } from '../../../../language/values/value.js';
import { sameKeys } from '../keys.js';
import { toArray } from '../streams.js';

/** The runs of neighbouring rows that belong together. */
export function* runs(input: Rows, together: (previous: Row, row: Row) => boolean): Groups {
  let run: Row[] = [];
  for (const row of input) {
    const previous = run.at(-1);
    if (previous && !together(previous, row)) {
      yield run;
      run = [];
    }
    run.push(row);
  }
  if (run.length > 0) yield run;
}

export function group({ input, keys }: Parts<typeof op.group>): Groups {
  return runs(input, sameKeys(keys));
}

export function groupEachRow({ input }: Parts<typeof op.groupEachRow>): Groups {
  return runs(input, () => false);
}

export function* ungroup({ input }: Parts<typeof op.ungroup>): Rows {
  for (const rows of input) yield* rows;
}

export function* mapGroups({ input, operator }: Parts<typeof op.mapGroups>): Groups {
  for (const rows of input) {
    const result = toArray(operator(rows));
    if (result.length > 0) yield result;
  }
}

export const narrowGroups = mapGroups;

export function asOneGroup({ input }: Parts<typeof op.asOneGroup>): Groups {
  return [toArray(input)].filter(({ length }) => length > 0);
}
