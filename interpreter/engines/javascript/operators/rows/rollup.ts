import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { Row } from '../../../../language/values/value.js';
import { duplicateTest } from './dedup.js';

export function* rollup({ input, rules }: Parts<typeof op.rollup>): Rows {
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
}

export function* rollupGroups({ input, transform }: Parts<typeof op.rollupGroups>): Rows {
  for (const rows of input) {
    const result = transform(present(rows[0]), rows);
    if (result) yield result;
  }
}
