import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Key, Rows } from '../../../../ir/operators/meanings.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { comparator } from '../../../../language/values/compare.js';
import type { Row, Value } from '../../../../language/values/value.js';
import { inTurn } from '../keys.js';
import { toArray } from '../streams.js';

export function sortRows(input: Rows, keys: readonly Key[]): Row[] {
  const rows = toArray(input);
  return sortedPositions(rows, keys).map((index) => rows[index] as Row);
}

/** The positions of the rows in the order of a stable sort, which evaluates each key once for each row. */
export function sortedPositions(rows: readonly Row[], keys: readonly Key[]): number[] {
  const columns = keys.map(({ value }) => rows.map((row) => value(row)));
  const positions = rows.map((_, index) => index);
  const isPlain = (value: Value): boolean => typeof value === 'number' || typeof value === 'boolean';
  if (columns.every((column) => column.every(isPlain))) return positions.sort(byNumbers(columns, keys));
  const orders = keys.map(({ type, descending }, index) => {
    const column = present(columns[index]);
    const compare = comparator(type);
    const sign = descending ? -1 : 1;
    return (a: number, b: number) => sign * compare(column[a] as Value, column[b] as Value);
  });
  return positions.sort(inTurn(orders));
}

/** With the keys of each row side by side, a comparison calls nothing and reads one stretch of memory for each row. */
function byNumbers(columns: readonly (readonly Value[])[], keys: readonly Key[]): (a: number, b: number) => number {
  const width = columns.length;
  const cells = new Float64Array(width * (columns[0]?.length ?? 0));
  for (const [offset, column] of columns.entries()) {
    const sign = keys[offset]?.descending ? -1 : 1;
    for (let row = 0; row < column.length; row++) cells[row * width + offset] = sign * Number(column[row]);
  }
  return (a, b) => {
    for (let offset = 0; offset < width; offset++) {
      const left = cells[a * width + offset] as number;
      const right = cells[b * width + offset] as number;
      if (left < right) return -1;
      if (left > right) return 1;
    }
    return 0;
  };
}

export function sort({ input, keys }: Parts<typeof op.sort>): Rows {
  return sortRows(input, keys);
}
