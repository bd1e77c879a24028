/** The operators that bring several datasets together. */
import type { Span } from '../../language/diagnostics/source.js';
import type { RecordType, Type } from '../../language/types/type.js';
import type { Row, Value } from '../../language/values/value.js';
import { Operator, part, type Computed } from '../operator.js';
import type { Count, Groups, Key, PairTest, Rows, Transformed } from './meanings.js';
import type { Limit } from './selection.js';

export const append = new Operator('append', { inputs: part<readonly (Rows | Groups)[]> });

/** The rows of `input` that equal no row of `excluded`. */
export const subtract = new Operator(
  'subtract',
  { input: part<Rows>, excluded: part<Rows>, record: part<RecordType> },
  { keepsRows: true },
);

/** The right side of a JOIN or DENORMALIZE, ready to be searched. */
export interface JoinTable {
  readonly keys: readonly Key[];
  /** The rows of each key stand together. The keys are numbered from 0, in the order in which they first came. */
  readonly rows: readonly Row[];
  /** Where the rows of each key start, and last of all where the rows end. */
  readonly starts: ArrayLike<number>;
  /** Given the keys of the left side, a function that gives the number of a left row's key, or -1. */
  finder(keys: readonly Key[]): (left: Row) => number;
  /** A function that brings what some left rows will need into the processor's cache. Its result means nothing. */
  fetcher(keys: readonly Key[]): (lefts: readonly Row[]) => number;
}

/** A node of its own, so that a right side which does not depend on an enclosing loop or group is hashed once. */
export const joinTable = new Operator('joinTable', { input: part<Rows>, keys: part<readonly Key[]> });

/** An equality that a join applies only as far as it must to come within ATMOST. */
export interface OptionalEquality {
  readonly left: (row: Row) => Value;
  readonly right: (row: Row) => Value;
  readonly type: Type;
  /** For `text[n..*]`, each character of which counts as a step. Any other equality is one step. */
  readonly byCharacter: boolean;
}

/**
 * Which rows JOIN and DENORMALIZE bring together. A left row's candidates are the right rows that have its keys and
 * pass `screen`. ATMOST and LIMIT count those, and its matches are the candidates that meet `condition`.
 * As on the platform, a count of 0 sets no bound.
 */
export interface Matching {
  /** Of the left row, in the order and with the types of the table's keys. */
  readonly keys: readonly Key[];
  readonly screen?: PairTest | undefined;
  readonly condition?: PairTest | undefined;
  readonly givesPairs: boolean;
  readonly givesLoneLeft: boolean;
  /** This needs both sides in key order. */
  readonly givesLoneRight: boolean;
  readonly keep?: Count | undefined;
  readonly atMost?: Count | undefined;
  readonly optional?: readonly OptionalEquality[] | undefined;
  readonly limit?: Limit | undefined;
  /** Makes the result for a left row that is over the limit. */
  readonly onFail?: ((left: Row, code: number, message: string) => Transformed) | undefined;
  /** These stand in for the side that is missing. */
  readonly clearedLeft: Row;
  readonly clearedRight: Row;
}

/** `hasLeft` and `hasRight` are what MATCHED gives. */
export type PairTransform = (
  left: Row,
  right: Row,
  counter: number,
  hasLeft: boolean,
  hasRight: boolean,
) => Transformed;

export type GroupTransform = (
  left: Row,
  first: Row,
  rows: readonly Row[],
  hasLeft: boolean,
  hasRight: boolean,
) => Transformed;

/** `input` is the left side, and `table` is a `joinTable`. */
const SIDES = { input: part<Rows>, table: part<Computed<JoinTable>>, matching: part<Matching> };

/** The results come in the order of the left side, and for one left row in that of the right. */
export const join = new Operator('join', { ...SIDES, transform: part<PairTransform> });

/** Folds the matches into the left row. If the transform skips every one of them, the left row is lost too. */
export const denormalize = new Operator(
  'denormalize',
  { ...SIDES, transform: part<PairTransform> },
  { addsNoRows: true },
);

export const denormalizeGroup = new Operator(
  'denormalizeGroup',
  { ...SIDES, transform: part<GroupTransform> },
  { addsNoRows: true },
);

/** Pairs each left row with the right group in the same position. The left side's groups are kept. */
export const combine = new Operator(
  'combine',
  {
    input: part<Groups>,
    right: part<Groups>,
    transform: part<(row: Row, first: Row, rows: readonly Row[]) => Transformed>,
    span: part<Span>,
  },
  { addsNoRows: true },
);

/** How the members of a set of sorted datasets are joined. */
export interface SetJoin {
  readonly kind: 'INNER' | 'LEFT OUTER' | 'LEFT ONLY' | 'MOFN';
  /** For MOFN, how many members must have a key. */
  readonly least?: Count | undefined;
  readonly most?: Count | undefined;
  /** The leading keys of `order` that must be equal. */
  readonly keys: readonly Key[];
  readonly order: readonly Key[];
  /** Holds between the rows of each two neighbouring members. */
  readonly condition?: ((left: Row, right: Row) => boolean) | undefined;
  /** Holds for a whole choice of rows. */
  readonly overall?: ((rows: readonly Row[]) => boolean) | undefined;
}

const MEMBERS = { inputs: part<Computed<readonly (readonly Row[])[]>>, join: part<SetJoin> };

/** The rows that take part in a match, in order. */
export const mergeJoin = new Operator('mergeJoin', MEMBERS, { title: 'MERGEJOIN' });

/** A result for each way of choosing one matching row from each member. */
export const joinOfSet = new Operator('joinOfSet', {
  ...MEMBERS,
  transform: part<(first: Row, rows: readonly Row[], second: Row) => Transformed>,
});
