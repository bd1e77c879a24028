import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import { elementsOf } from '../../../../ir/routines/sets.js';
import type { Value } from '../../../../language/values/value.js';

export function setOfColumn({ input, value }: Parts<typeof op.setOfColumn>): Value[] {
  return Array.from(input, (row) => value(row));
}

export function rowsOfElements({ set }: Parts<typeof op.rowsOfElements>): Rows {
  return elementsOf(set).map((each) => [each]);
}
