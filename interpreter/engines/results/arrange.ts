/** Filtering and sorting the rows of a result in JavaScript. */
import { toNode } from '../../ir/build.js';
import type { Key } from '../../ir/operators/meanings.js';
import type { Row, Value } from '../../language/values/value.js';
import type { EmitOptions } from '../javascript/emit/emitter.js';
import { evaluate } from '../javascript/emit/evaluate.js';
import { orderBy } from '../javascript/operators/keys.js';
import { sortedPositions } from '../javascript/operators/order/sort.js';
import type { Arranged, Arrangement, RowStore } from './row-store.js';

/** It gives the places of at least the first `limit` rows. */
export function arrange(store: RowStore, { filter, sort }: Arrangement, limit: number, options: EmitOptions): Arranged {
  const test = filter && (evaluate(filter.parts.test, options) as (row: Row) => boolean);
  const leaders = sort && new Leaders(evaluate(toNode(sort.parts.keys), options) as Key[], limit);
  const places: number[] = [];
  let count = 0;
  store.forEach((row, place) => {
    if (test && !test(row)) return;
    count++;
    if (leaders) leaders.offer(row, place);
    else places.push(place);
  });
  return { places: Float64Array.from(leaders?.finish() ?? places), count };
}

/** The first rows in order of some keys. It holds only their keys, so a store may stream rows that would not all fit. */
class Leaders {
  private held: Row[] = [];
  private places: number[] = [];
  /** A row that does not come before this one cannot be among them. */
  private last: Row | undefined;
  private readonly heldKeys: readonly Key[];
  private readonly order: (a: Row, b: Row) => number;

  constructor(
    private readonly keys: readonly Key[],
    private readonly limit: number,
  ) {
    this.heldKeys = keys.map((key, index) => ({ ...key, value: (values: Row) => values[index] as Value }));
    this.order = orderBy(this.heldKeys);
  }

  offer(row: Row, place: number): void {
    const values = this.keys.map(({ value }) => value(row));
    if (this.last && this.order(values, this.last) >= 0) return;
    this.held.push(values);
    if (this.places.push(place) < 2 * this.limit) return;
    const best = this.best();
    this.held = best.map((index) => this.held[index] as Row);
    this.places = best.map((index) => this.places[index] as number);
    this.last = this.held.at(-1);
  }

  finish(): number[] {
    return this.best().map((index) => this.places[index] as number);
  }

  private best(): number[] {
    return sortedPositions(this.held, this.heldKeys).slice(0, this.limit);
  }
}
