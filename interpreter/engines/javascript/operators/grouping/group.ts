import type { Row } from '../../../../language/values/value.js';
import { sameKeys, type Key } from '../keys.js';
import { routine } from '../../../../ir/routine.js';
import { toArray, type Groups, type Rows } from '../streams.js';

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

export const group = routine('group', (input: Rows, keys: readonly Key[]) => runs(input, sameKeys(keys)), {
  keepsRows: true,
});

export const groupEachRow = routine('groupEachRow', (input: Rows) => runs(input, () => false), { keepsRows: true });

export const ungroup = routine(
  'ungroup',
  function* (input: Groups): Rows {
    for (const rows of input) yield* rows;
  },
  { keepsRows: true },
);

function* eachGroup(input: Groups, operator: (rows: readonly Row[]) => Rows): Groups {
  for (const rows of input) {
    const result = toArray(operator(rows));
    if (result.length > 0) yield result;
  }
}

export const mapGroups = routine('mapGroups', eachGroup);

/** As `mapGroups`, for an operator that leaves the rows themselves unchanged. */
export const narrowGroups = routine('narrowGroups', eachGroup, { keepsRows: true });
