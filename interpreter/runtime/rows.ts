import type { Row } from '../values/value.js';

/**
 * A dataset on its way between operators. It may be a stream, so read it once, or else call `toArray`.
 * A dataset that is kept in a row or a set, or given to a lambda, is always an array.
 */
export type Rows = Iterable<Row>;

/** A grouped dataset. No group is empty. */
export type Groups = Iterable<readonly Row[]>;

/** What a TRANSFORM gives: undefined after SKIP. */
export type Transformed = Row | undefined;

export function toArray<T>(items: Iterable<T>): readonly T[] {
  return Array.isArray(items) ? (items as readonly T[]) : Array.from(items);
}
