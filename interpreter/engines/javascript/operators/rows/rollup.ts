import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { Row } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import type { Groups, Rows, Transformed } from '../streams.js';
import { duplicateTest, type Duplicates } from './dedup.js';

export interface Rollup extends Duplicates {
  /** Whether a row is compared with the result so far, and not with the input row before it. */
  readonly comparesResult: boolean;
  readonly transform: (left: Row, right: Row) => Transformed;
}

export const rollup = routine('rollup', function* (input: Rows, rules: Rollup): Rows {
  const { comparesResult, transform } = rules;
  const matches = duplicateTest(rules);
  let result: Row | undefined;
  let previous: Row = [];
  for (const row of input) {
    if (result && matches(comparesResult ? result : previous, row)) {
      result = transform(result, row) ?? result;
    } else {
      if (result) yield result;
      result = row;
    }
    previous = row;
  }
  if (result) yield result;
});

export const rollupGroups = routine(
  'rollupGroups',
  function* (input: Groups, transform: (first: Row, rows: readonly Row[]) => Transformed): Rows {
    for (const rows of input) {
      const result = transform(present(rows[0]), rows);
      if (result) yield result;
    }
  },
);
