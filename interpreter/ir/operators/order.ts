/** The operators that put rows in order, or rely on it. Every sort is stable. */
import type { Span } from '../../language/diagnostics/source.js';
import { Operator, part, type Computed } from '../operator.js';
import type { Count, Key, Rows } from './meanings.js';

export const sort = new Operator('sort', { input: part<Rows>, keys: part<readonly Key[]> }, { keepsRows: true });

/** Marks the input of a SORT that may replace an earlier SORT. The pass that decides on that takes the mark off. */
export const sortedAgain = new Operator('sortedAgain', { input: part<unknown> }, { keepsRows: true });

export const topN = new Operator(
  'topN',
  { input: part<Rows>, keys: part<readonly Key[]>, count: part<Count> },
  { keepsRows: true, title: 'TOPN' },
);

/** Does nothing but carry the keys, for an operator such as MERGE that takes its order from its input. */
export const assumeSorted = new Operator(
  'assumeSorted',
  { input: part<Rows>, keys: part<readonly Key[]> },
  { keepsRows: true },
);

export const assertSorted = new Operator(
  'assertSorted',
  { input: part<Rows>, keys: part<readonly Key[]>, span: part<Span> },
  { keepsRows: true },
);

/** Of two equal rows, the one from the earlier input comes first. */
export const merge = new Operator('merge', {
  inputs: part<readonly Rows[] | Computed<readonly Rows[]>>,
  keys: part<readonly Key[]>,
});
