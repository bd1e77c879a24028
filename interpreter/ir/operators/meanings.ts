/** The terms in which operators declare their parts. */
import type { Type } from '../../language/types/type.js';
import type { Integer, Row, Value } from '../../language/values/value.js';
import type { Computed } from '../operator.js';

/**
 * A dataset on its way between operators. It may be a stream, so read it once, or else call `toArray`.
 * A dataset that is kept in a row or a set, or given to a lambda, is always an array.
 */
export type Rows = Iterable<Row>;

/** A grouped dataset. No group is empty. */
export type Groups = Iterable<readonly Row[]>;

/** What a TRANSFORM gives: undefined after SKIP. */
export type Transformed = Row | undefined;

/** One of the expressions by which rows are ordered, grouped or matched. */
export interface Key {
  readonly value: (row: Row) => Value;
  readonly type: Type;
  readonly descending: boolean;
}

export type Count = Computed<Integer>;
export type Elements = Computed<readonly Value[]>;
export type Test = (row: Row) => boolean;
export type PairTest = (left: Row, right: Row) => boolean;
export type Action = () => unknown;
