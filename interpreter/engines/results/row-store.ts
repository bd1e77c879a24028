/** The rows of a finished result, wherever they are held. */
import type { Node } from '../../ir/node.js';
import type { Use } from '../../ir/operator.js';
import type * as op from '../../ir/operators/index.js';
import type { Row } from '../../language/values/value.js';
import type { Entry } from '../cache.js';
import type { Inputs } from '../javascript/operators/files/workunit-files.js';
import type { Run } from '../run.js';

/** A place is a number that stands for one row. It says nothing of the row's position. */
export interface RowStore {
  /** So many rows in their own order, after the first `skipped`. */
  range(skipped: number, count: number): readonly Row[];
  at(places: Float64Array): readonly Row[];
  /** In their own order. */
  forEach(visit: (row: Row, place: number) => void): void;
  /** For a grouped dataset, how many rows come before each group, at least of those that start before `end`. */
  groupStarts(end: number): readonly number[] | undefined;
  /** Changes whenever the places come to stand for other rows, if they can. */
  numbering?(): number;
  /** The places of at least the rows from `skipped` up to `end`, if the store has a quicker way than JavaScript's. */
  arrange?(arrangement: Arrangement, skipped: number, end: number): Arranged | undefined;
}

/** A filter and then a SORT. Their inputs only stand for the rows. */
export interface Arrangement {
  /** Equal for arrangements that do the same. */
  readonly key: string;
  readonly filter: Use<typeof op.filter> | undefined;
  readonly sort: Use<typeof op.sort> | undefined;
}

/** The places of a stretch of the rows of an arrangement, how many come before it, and the number of them all. */
export interface Arranged {
  readonly places: Float64Array;
  readonly skipped: number;
  readonly count: number;
}

/** What is kept of an OUTPUT, from which its rows can be had. */
export interface Holding {
  readonly bytes: number;
  /** The tables that it reads. */
  readonly needs?: readonly Entry[] | undefined;
  /** The files that it reads where they lie. */
  readonly inputs?: Inputs | undefined;
  open(reading: Reading): RowStore;
}

/** One request for the rows of a result. Its run has the settings of the cell that gave them. */
export interface Reading {
  readonly run: Run;
  /** Runs a graph that has no action. */
  readonly compute: (node: Node) => unknown;
}

/** The rows of a result can no longer be had. The message says why. */
export class RowsGone extends Error {}

/** So many of the first rows are found with no sort of them all, since few readers scroll further. */
export const NEAR_ROWS = 1000;

export function arrayStore(rows: readonly Row[], groupStarts?: readonly number[]): RowStore {
  return {
    range: (skipped, count) => rows.slice(skipped, skipped + count),
    at: (places) => Array.from(places, (place) => rows[place] as Row),
    forEach: (visit) => rows.forEach(visit),
    groupStarts: () => groupStarts,
  };
}
