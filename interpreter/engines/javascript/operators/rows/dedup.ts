import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Key, Rows } from '../../../../ir/operators/meanings.js';
import type { Dedup, Duplicates } from '../../../../ir/operators/rows.js';
import type { Row } from '../../../../language/values/value.js';
import { KeyNumbers } from '../key-numbers.js';
import { collectBy, orderBy, sameKeys } from '../keys.js';
import { toArray } from '../streams.js';

export function duplicateTest({ keys, condition }: Duplicates): (left: Row, right: Row) => boolean {
  const same = sameKeys(keys);
  return condition ? (left, right) => same(left, right) && condition(left, right) : same;
}

/** Whether a row takes the place of the duplicate that is held. */
function replacement({ keepsLast, best }: Dedup): (held: Row, row: Row) => boolean {
  if (!best) return () => keepsLast;
  const order = orderBy(best);
  return (held, row) => order(held, row) > 0;
}

export function* dedup({ input, rules, keep }: Parts<typeof op.dedup>): Rows {
  const [matches, replaces] = [duplicateTest(rules), replacement(rules)];
  let held: Row | undefined;
  let kept = 0;
  for (const row of input) {
    const isDuplicate = held !== undefined && matches(held, row);
    if (held && isDuplicate && keep > 0 && kept >= keep) {
      if (replaces(held, row)) held = row;
      continue;
    }
    if (held) yield held;
    held = row;
    kept = isDuplicate ? kept + 1 : 1;
  }
  if (held) yield held;
}

export function dedupAll({ input, rules }: Parts<typeof op.dedupAll>): Rows {
  const { keys, condition, keepsLast, best } = rules;
  if (!condition && !keepsLast && !best) return firstOfEach(input, keys);
  const rows = toArray(input);
  const [numbers, replaces] = [new KeyNumbers(keys), replacement(rules)];
  const survivors = [...collectBy(rows.entries(), ([, row]) => numbers.add(row)).values()].flatMap((alike) =>
    condition ? survivorsOfPairs(alike, condition, replaces) : [alike.reduce((a, b) => (replaces(a[1], b[1]) ? b : a))],
  );
  return survivors.sort(([a], [b]) => a - b).map(([, row]) => row);
}

function* firstOfEach(input: Rows, keys: readonly Key[]): Rows {
  const numbers = new KeyNumbers(keys);
  for (const row of input) {
    const { count } = numbers;
    if (numbers.add(row) === count) yield row;
  }
}

type Entry = readonly [position: number, row: Row];

/** Every pair is tried both ways round, since the condition need not be symmetric. */
function survivorsOfPairs(
  entries: readonly Entry[],
  matches: (left: Row, right: Row) => boolean,
  replaces: (left: Row, right: Row) => boolean,
): Entry[] {
  const alive = new Set(entries);
  for (const left of alive) {
    for (const right of alive) {
      if (left === right || !matches(left[1], right[1])) continue;
      alive.delete(replaces(left[1], right[1]) ? left : right);
      if (!alive.has(left)) break;
    }
  }
  return [...alive];
}
