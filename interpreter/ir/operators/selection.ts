/** The operators that choose rows by their positions or their number. */
import type { Span } from '../../language/diagnostics/source.js';
import type { Integer, Row } from '../../language/values/value.js';
import { Operator, part } from '../operator.js';
import type { Count, Groups, Rows, Transformed } from './meanings.js';

/** A negative count takes no rows, and a start before 1 is 1. */
export const choosen = new Operator(
  'choosen',
  { input: part<Rows>, count: part<Count | number>, start: part<Count | 1> },
  { keepsRows: true },
);

/** `input[first..last]`. It is a CHOOSEN of that many rows, so a range that starts before 1 reaches past `last`. */
export const rowRange = new Operator(
  'rowRange',
  { input: part<Rows>, first: part<Count>, last: part<Count | undefined> },
  { keepsRows: true, title: 'CHOOSEN' },
);

/** `input[position]`. */
export const nthRow = new Operator(
  'nthRow',
  { input: part<Rows>, position: part<Count>, outOfRange: part<Row> },
  { title: 'ROW' },
);

/** The row of a dataset that has just one. */
export const onlyRow = new Operator('onlyRow', { input: part<Rows> });

export interface Quota {
  readonly test: (row: Row) => boolean;
  readonly count: Count;
}

/** A row counts against the first quota that it meets. Unless they are exclusive, a full quota passes it on. */
export const chooseSets = new Operator(
  'chooseSets',
  { input: part<Rows>, quotas: part<readonly Quota[]>, areExclusive: part<boolean> },
  { keepsRows: true, title: 'CHOOSESETS' },
);

/** Fills each quota with the last of its rows, or with an even spread of them. */
export const chooseFromSets = new Operator(
  'chooseFromSets',
  { input: part<Rows>, quotas: part<readonly Quota[]>, method: part<'LAST' | 'ENTH'> },
  { keepsRows: true, title: 'CHOOSESETS' },
);

export const enth = new Operator(
  'enth',
  { input: part<Rows>, numerator: part<Count>, denominator: part<Count>, which: part<Count | 1> },
  { keepsRows: true },
);

export const sample = new Operator(
  'sample',
  { input: part<Rows>, interval: part<Count>, first: part<Count | 1> },
  { keepsRows: true },
);

export interface Quantile {
  readonly parts: Count;
  /** Whether to give the first and the last row, as quantiles 0 and `parts`. */
  readonly first: boolean;
  readonly last: boolean;
  /** Whether a row that is at several boundaries is given once. */
  readonly dedup: boolean;
  /** The inner boundaries that are wanted. */
  readonly range?: readonly Integer[] | undefined;
  /** Stands in when there are no rows. */
  readonly cleared: Row;
  readonly transform: (row: Row, counter: number) => Transformed;
}

/** The rows at the boundaries that split a sorted input into equal parts. */
export const quantile = new Operator('quantile', { input: part<Rows>, options: part<Quantile> });

export interface Limit {
  readonly count: Count;
  /** Whether going over it drops the rows, and does not fail. */
  readonly skips: boolean;
  /** The user's own FAIL. */
  readonly fail?: (() => unknown) | undefined;
  readonly span: Span;
}

/** A keyed limit counts other rows than those that it gives: `counted`, which are those that match an index's keys. */
export const limitRows = new Operator(
  'limitRows',
  {
    input: part<Rows | Groups>,
    isGrouped: part<boolean>,
    limit: part<Limit>,
    onFail: part<((code: number, message: string) => Transformed) | undefined>,
    counted: part<Rows | undefined>,
  },
  { keepsRows: true },
);

/** An input is computed only if all those before it are empty. */
export const nonEmpty = new Operator(
  'nonEmpty',
  { inputs: part<readonly (() => Rows | Groups)[]> },
  { title: 'NONEMPTY' },
);

/**
 * Hides how many rows there are, which on the platform decides the order of a JOIN's result, or that a value is a
 * constant, which decides the numbers of the results in an IF.
 */
export const noFold = new Operator('noFold', { input: part<unknown> }, { keepsRows: true, title: 'NOFOLD' });
