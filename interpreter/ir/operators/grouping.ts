/** The operators that make groups, work on them or sum rows up. */
import type { Span } from '../../language/diagnostics/source.js';
import type { ScalarType, Type } from '../../language/types/type.js';
import type { Row, Scalar, Value } from '../../language/values/value.js';
import { Operator, part } from '../operator.js';
import type { Groups, Key, Rows, Transformed } from './meanings.js';

/** The runs of neighbouring rows that have equal keys. */
export const group = new Operator('group', { input: part<Rows>, keys: part<readonly Key[]> }, { keepsRows: true });

export const groupEachRow = new Operator('groupEachRow', { input: part<Rows> }, { keepsRows: true });

export const asOneGroup = new Operator('asOneGroup', { input: part<Rows> }, { isPlumbing: true });

export const ungroup = new Operator('ungroup', { input: part<Groups> }, { keepsRows: true });

const EACH_GROUP = { input: part<Groups>, operator: part<(rows: readonly Row[]) => Rows> };

/** Applies an operator to each group, and drops those that come out empty. */
export const mapGroups = new Operator('mapGroups', EACH_GROUP, { addsNoRows: true, title: 'EACH GROUP' });

/** As `mapGroups`, for an operator that leaves the rows themselves unchanged. */
export const narrowGroups = new Operator('narrowGroups', EACH_GROUP, { keepsRows: true, title: 'EACH GROUP' });

export const having = new Operator(
  'having',
  { input: part<Groups>, test: part<(first: Row, rows: readonly Row[]) => boolean> },
  { keepsRows: true },
);

export const regroup = new Operator('regroup', { inputs: part<readonly Groups[]>, span: part<Span> });

export const countRows = new Operator('countRows', { input: part<Rows> });

export const hasRows = new Operator('hasRows', { input: part<Rows> }, { title: 'EXISTS' });

export type AggregateKind =
  'COUNT' | 'EXISTS' | 'SUM' | 'MIN' | 'MAX' | 'AVE' | 'VARIANCE' | 'COVARIANCE' | 'CORRELATION';

export interface Aggregate {
  readonly kind: AggregateKind;
  /** The type of the result, to which the values have been cast. */
  readonly type: Type;
  readonly value?: ((row: Row) => Value) | undefined;
  /** For COVARIANCE and CORRELATION. */
  readonly second?: ((row: Row) => Value) | undefined;
  readonly filter?: ((row: Row) => boolean) | undefined;
}

export const aggregateRows = new Operator('aggregateRows', { input: part<Rows>, aggregate: part<Aggregate> });

/** An `Aggregate` whose values are still expressions of the row that TABLE will bind. */
export type OpenAggregate = Pick<Aggregate, 'kind' | 'type'> & Partial<Record<'value' | 'second' | 'filter', unknown>>;

/** Stands for `SUM(GROUP, x)` and the like until a TABLE takes it out. It never runs: GROUP stays free outside one. */
export const groupAggregate = new Operator('groupAggregate', { group: part<unknown>, aggregate: part<OpenAggregate> });

export interface CrossTab {
  readonly keys: readonly Key[];
  readonly aggregates: readonly Aggregate[];
  /** Makes a result from the first row of a group and the values of the aggregates. */
  readonly summarise: (first: Row, totals: Row) => Row;
  /** With no keys there is one result even for no rows, and this stands in for the first. */
  readonly cleared: Row;
}

/** TABLE with aggregates: one row for each distinct key, in key order. */
export const crossTab = new Operator('crossTab', { input: part<Rows>, summary: part<CrossTab> }, { title: 'TABLE' });

export interface Fold {
  readonly keys: readonly Key[];
  /** RIGHT for the first row of a key. With no keys and no rows, it is the result. */
  readonly cleared: Row;
  readonly start: (row: Row, cleared: Row) => Transformed;
  readonly add: (row: Row, total: Row) => Transformed;
}

/** AGGREGATE: one row for each distinct key, in key order. */
export const foldRows = new Operator('foldRows', { input: part<Rows>, fold: part<Fold> }, { title: 'AGGREGATE' });

export interface Column {
  readonly name: string;
  /** Its values are equal only when they are identical. */
  readonly type: ScalarType;
  readonly value: (row: Row) => Scalar;
}

/** The XML that counts each value of each column. */
export const distribution = new Operator('distribution', { input: part<Rows>, columns: part<readonly Column[]> });
