/** Filtering and sorting the rows of a result. */
import { toNode } from '../../ir/build.js';
import type { Key } from '../../ir/operators/meanings.js';
import type { Row, Value } from '../../language/values/value.js';
import type { EmitOptions } from '../javascript/emit/emitter.js';
import { evaluate } from '../javascript/emit/evaluate.js';
import { orderBy } from '../javascript/operators/keys.js';
import { sortedPositions } from '../javascript/operators/order/sort.js';
import type { Run } from '../run.js';
import { NEAR_ROWS, type Arranged, type Arrangement, type RowStore } from './row-store.js';

/** The rows from `skipped` up to `end`, and how many pass the filter. Their places are kept for the pages around them. */
export function arrangedRows(
  store: RowStore,
  arrangement: Arrangement,
  skipped: number,
  end: number,
  run: Run,
): { rows: readonly Row[]; count: number } {
  const key = `places ${store.numbering?.() ?? 0} ${arrangement.key}`;
  const serves = (known: Arranged): boolean =>
    skipped >= Math.min(end, known.count) ||
    (known.skipped <= skipped && known.skipped + known.places.length >= Math.min(end, known.count));
  let value = run.cache.find(key)?.value as Arranged | undefined;
  if (!value || !serves(value)) {
    const limit = end <= NEAR_ROWS ? NEAR_ROWS : Infinity;
    value = store.arrange?.(arrangement, skipped, end) ?? arrange(store, arrangement, limit, run.emitOptions);
    run.cache.add(key, { value, bytes: value.places.byteLength, inputs: new Map(), warnings: [] });
  }
  const places = value.places.subarray(skipped - value.skipped, end - value.skipped);
  return { rows: skipped < Math.min(end, value.count) ? store.at(places) : [], count: value.count };
}

/** In JavaScript. It gives the places of at least the first `limit` rows. */
function arrange(store: RowStore, { filter, sort }: Arrangement, limit: number, options: EmitOptions): Arranged {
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
  return { places: Float64Array.from(leaders?.finish() ?? places), skipped: 0, count };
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
