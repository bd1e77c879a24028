/** The operators that take rows one at a time, or with their neighbours. None knows of groups: see `mapGroups`. */
import type { Span } from '../../language/diagnostics/source.js';
import type { DatasetType, RecordType } from '../../language/types/type.js';
import type { Integer, Row } from '../../language/values/value.js';
import { Operator, part, type Computed } from '../operator.js';
import type { Count, Groups, Key, Rows, Test, Transformed } from './meanings.js';

export const filter = new Operator('filter', { input: part<Rows>, test: part<Test> }, { keepsRows: true });

export const project = new Operator(
  'project',
  { input: part<Rows>, transform: part<(row: Row, counter: number) => Transformed> },
  { addsNoRows: true },
);

/** `DATASET(count, transform)`. */
export const generateRows = new Operator(
  'generateRows',
  { count: part<Count>, transform: part<(counter: number) => Transformed> },
  { title: 'DATASET' },
);

/** `DATASET([transform, …])`. */
export const rowsOfSet = new Operator(
  'rowsOfSet',
  { items: part<Computed<readonly Transformed[]>> },
  { title: 'DATASET' },
);

export const toRow = new Operator('toRow', { transformed: part<Transformed>, whenSkipped: part<Row> });

/** Makes a row what it would be once stored: IFBLOCK, a child's COUNT, a TYPE and LENGTHSIZE can all change a value. */
export const applyFormulas = new Operator('applyFormulas', { row: part<Row>, record: part<RecordType> });

export const iterate = new Operator(
  'iterate',
  { input: part<Rows>, cleared: part<Row>, transform: part<(previous: Row, row: Row, counter: number) => Transformed> },
  { addsNoRows: true },
);

type Step = (row: Row, state: Row, counter: number) => Transformed;

/** PROCESS. A SKIP in either transform gives no result and leaves the state as it was. */
export const processRows = new Operator('processRows', {
  input: part<Rows>,
  initial: part<Row>,
  make: part<Step>,
  advance: part<Step>,
});

export const normalize = new Operator('normalize', {
  input: part<Rows>,
  countOf: part<(row: Row) => Integer>,
  transform: part<(row: Row, counter: number) => Transformed>,
});

export const normalizeChildren = new Operator('normalizeChildren', {
  input: part<Rows>,
  childrenOf: part<(parent: Row) => Rows>,
  transform: part<(parent: Row, child: Row, counter: number) => Transformed>,
});

/** Two rows are duplicates when their keys are equal and the condition holds. */
export interface Duplicates {
  readonly keys: readonly Key[];
  readonly condition?: ((left: Row, right: Row) => boolean) | undefined;
}

export interface Dedup extends Duplicates {
  /** Whether the later of two duplicates survives. */
  readonly keepsLast: boolean;
  /** The survivor is the first in this order. */
  readonly best?: readonly Key[] | undefined;
}

/** Each row is compared with the latest survivor, which need not be its neighbour. */
export const dedup = new Operator(
  'dedup',
  { input: part<Rows>, rules: part<Dedup>, keep: part<Count | 1> },
  { keepsRows: true },
);

/** Removes duplicates wherever they are. The survivors keep their order. */
export const dedupAll = new Operator('dedupAll', { input: part<Rows>, rules: part<Dedup> }, { keepsRows: true });

export interface Rollup extends Duplicates {
  /** Whether a row is compared with the result so far, and not with the input row before it. */
  readonly comparesResult: boolean;
  readonly transform: (left: Row, right: Row) => Transformed;
}

export const rollup = new Operator('rollup', { input: part<Rows>, rules: part<Rollup> }, { addsNoRows: true });

export const rollupGroups = new Operator(
  'rollupGroups',
  { input: part<Groups>, transform: part<(first: Row, rows: readonly Row[]) => Transformed> },
  { addsNoRows: true },
);

/** `parents.children` where no parent is current: the children of every parent in turn. */
export const allChildren = new Operator('allChildren', {
  input: part<Rows>,
  childrenOf: part<(parent: Row) => Rows>,
  remembersParents: part<boolean>,
});

/** The parent of a row that `allChildren` gave. The row that stands in for no rows has none. */
export const parentOf = new Operator('parentOf', { child: part<Row>, cleared: part<Row> });

/** The children of a grouped dataset are grouped as their parents are. Those of one parent are one group. */
export const childGroups = new Operator('childGroups', { input: part<Rows> }, { keepsRows: true });

export interface Trace {
  readonly type: DatasetType;
  readonly name: string;
  readonly filter: (row: Row) => boolean;
  readonly keep?: Count | undefined;
  readonly skip?: Count | undefined;
  readonly sample?: Count | undefined;
  readonly span: Span;
}

export const trace = new Operator(
  'trace',
  { input: part<Rows | Groups>, options: part<Trace> },
  { keepsRows: true, needsWorkunit: true },
);
