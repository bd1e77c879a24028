import type { JoinTable, Matching } from '../../../../ir/operators/joins.js';
import type { Key, PairTest, Rows, Transformed } from '../../../../ir/operators/meanings.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { comparator } from '../../../../language/values/compare.js';
import type { Integer, Row } from '../../../../language/values/value.js';
import { UNSEEN } from '../key-numbers.js';
import { inTurn } from '../keys.js';
import { limitError } from '../limit-error.js';
import { narrower } from './narrowing.js';

/** What an operator makes of each outcome. */
export interface Outcomes {
  /** There is at least one match. Read no more of them than KEEP needs. */
  matched(left: Row, matches: Iterable<Row>): Iterable<Transformed>;
  loneLeft(left: Row): Transformed;
  /** The unmatched right rows of one key. */
  loneRight(rows: readonly Row[]): Iterable<Transformed>;
}

export function bound(count: Integer | undefined): number {
  return count !== undefined && count > 0 ? Number(count) : Infinity;
}

export function* matchRows(input: Rows, table: JoinTable, matching: Matching, outcomes: Outcomes): Rows {
  const { condition, limit, onFail } = matching;
  const candidatesOf = candidateFinder(table, matching);
  const unclaimed = matching.givesLoneRight ? new Unclaimed(table, matching.keys) : undefined;
  function* loneRight(before?: Row): Rows {
    for (const rows of unclaimed?.take(before) ?? []) {
      for (const result of outcomes.loneRight(rows)) if (result) yield result;
    }
  }
  for (const left of input) {
    if (unclaimed) yield* loneRight(left);
    const candidates = candidatesOf(left);
    let results: Iterable<Transformed> = [];
    if (limit && candidates.length > bound(limit.count)) {
      unclaimed?.claim(candidates);
      if (limit.skips) continue;
      const error = limitError(limit, 'JOIN limit');
      if (!onFail) throw error;
      results = [onFail(left, error.code, error.message)];
    } else {
      const first = candidates.findIndex((right) => !condition || condition(left, right));
      const matches = (): Iterable<Row> => (condition ? matchesFrom(first, left, candidates, condition) : candidates);
      if (first >= 0) unclaimed?.claim(matches());
      if (first >= 0 && matching.givesPairs) results = outcomes.matched(left, matches());
      else if (first < 0 && matching.givesLoneLeft) results = [outcomes.loneLeft(left)];
    }
    for (const result of results) if (result) yield result;
  }
  yield* loneRight();
}

function* matchesFrom(first: number, left: Row, candidates: readonly Row[], condition: PairTest): Iterable<Row> {
  for (let index = first; index < candidates.length; index++) {
    const right = present(candidates[index]);
    if (index === first || condition(left, right)) yield right;
  }
}

function rowsOfKey({ rows, starts }: JoinTable, number: number): readonly Row[] {
  return number === UNSEEN ? [] : rows.slice(starts[number], starts[number + 1]);
}

/** A key's rows are copied just once, however many left rows have the key, and `narrower` knows them by that copy. */
function keptRowsOfKeys(table: JoinTable): (number: number) => readonly Row[] {
  let kept = copies.get(table);
  if (!kept) copies.set(table, (kept = new Array<readonly Row[] | undefined>(table.starts.length)));
  return (number) => (kept[number + 1] ??= rowsOfKey(table, number));
}

const copies = new WeakMap<JoinTable, (readonly Row[] | undefined)[]>();

function candidateFinder(table: JoinTable, matching: Matching): (left: Row) => readonly Row[] {
  const { keys, screen, optional } = matching;
  const atMost = bound(matching.atMost);
  const narrow = optional && narrower(optional, atMost);
  const numberOf = table.finder(keys);
  const rowsOf = keptRowsOfKeys(table);
  return (left) => {
    const found = rowsOf(numberOf(left));
    const narrowed = narrow ? narrow(left, found) : found;
    const candidates = screen ? narrowed.filter((right) => screen(left, right)) : narrowed;
    return candidates.length > atMost ? [] : candidates;
  };
}

/** The right rows that have matched nothing, which are given out as the left side passes their keys. */
class Unclaimed {
  /** The number of the lowest key that has not been given out. */
  private next = 0;
  private readonly claimed = new Set<Row>();
  private readonly order: (left: Row, right: Row) => number;

  constructor(
    private readonly table: JoinTable,
    leftKeys: readonly Key[],
  ) {
    const orders = leftKeys.map(({ value, type }, index) => {
      const compare = comparator(type);
      const rightValue = present(table.keys[index]).value;
      return (left: Row, right: Row) => compare(value(left), rightValue(right));
    });
    this.order = inTurn(orders);
  }

  claim(rows: Iterable<Row>): void {
    for (const row of rows) this.claimed.add(row);
  }

  /** For each key that is lower than the row's, or for all that remain. */
  *take(before: Row | undefined): Iterable<readonly Row[]> {
    const { rows, starts } = this.table;
    while (this.next < starts.length - 1) {
      if (before && this.order(before, present(rows[starts[this.next] as number])) <= 0) return;
      const lone = rowsOfKey(this.table, this.next++).filter((row) => !this.claimed.has(row));
      this.claimed.clear();
      if (lone.length > 0) yield lone;
    }
  }
}
