import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Key, Rows } from '../../../../ir/operators/meanings.js';
import type { Row } from '../../../../language/values/value.js';
import { toArray, type Hints } from '../streams.js';
import { byBlocks } from './blocks.js';
import { radixSort } from './radix-sort.js';
import { SortKeys } from './sort-keys.js';
import { giveBack, takeSpace } from './sort-space.js';

export function sortRows(input: Rows, keys: readonly Key[]): Row[] {
  const rows = toArray(input);
  return inOrder(rows, keys, (position) => rows[position] as Row);
}

export function sortedPositions(rows: readonly Row[], keys: readonly Key[]): number[] {
  return inOrder(rows, keys, (position) => position);
}

/** What `make` gives for the position of each row, in the order of a stable sort that evaluates each key just once. */
export function inOrder<T>(rows: readonly Row[], keys: readonly Key[], make: (position: number) => T): T[] {
  const space = takeSpace(rows.length, keys.length);
  radixSort(new SortKeys(rows, keys, space.cells), space);
  const sorted = new Array<T>(rows.length);
  for (let index = 0; index < rows.length; index++) sorted[index] = make(space.positions[index] as number);
  giveBack(space);
  return sorted;
}

export function sort({ input, keys, orderedKeys = 0 }: Parts<typeof op.sort> & Hints): Rows {
  if (orderedKeys === 0) return sortRows(input, keys);
  const isSorted = orderedKeys === keys.length;
  if (Array.isArray(input)) return isSorted ? (input as Rows) : sortRows(input, keys);
  if (isSorted) return byBlocks(input, undefined, toArray);
  return byBlocks(input, keys.slice(0, orderedKeys), (block) => sortRows(block, keys));
}
