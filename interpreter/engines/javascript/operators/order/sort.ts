import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Key, Rows } from '../../../../ir/operators/meanings.js';
import type { Row } from '../../../../language/values/value.js';
import { toArray, type Hints } from '../streams.js';
import { byBlocks } from './blocks.js';
import { radixSort } from './radix-sort.js';
import { SortKeys } from './sort-keys.js';

export function sortRows(input: Rows, keys: readonly Key[]): Row[] {
  const rows = toArray(input);
  return inOrder(rows, keys, (position) => rows[position] as Row);
}

/** The positions of the rows in the order of a stable sort, which evaluates each key once for each row. */
export function sortedPositions(rows: readonly Row[], keys: readonly Key[]): Int32Array {
  return radixSort(new SortKeys(rows, keys));
}

/** What `rowAt` makes of each of those positions. */
export function inOrder(rows: readonly Row[], keys: readonly Key[], rowAt: (position: number) => Row): Row[] {
  const positions = sortedPositions(rows, keys);
  const sorted = new Array<Row>(rows.length);
  for (let index = 0; index < positions.length; index++) sorted[index] = rowAt(positions[index] as number);
  return sorted;
}

export function sort({ input, keys, orderedKeys = 0 }: Parts<typeof op.sort> & Hints): Rows {
  if (orderedKeys === 0) return sortRows(input, keys);
  const isSorted = orderedKeys === keys.length;
  if (Array.isArray(input)) return isSorted ? input : sortRows(input, keys);
  if (isSorted) return byBlocks(input, undefined, toArray);
  return byBlocks(input, keys.slice(0, orderedKeys), (block) => sortRows(block, keys));
}
