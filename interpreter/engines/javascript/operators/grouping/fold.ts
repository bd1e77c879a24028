import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import type { Row } from '../../../../language/values/value.js';
import { KeyNumbers } from '../key-numbers.js';
import { inOrder } from '../order/sort.js';

export function foldRows({ input, fold: { keys, cleared, start, add } }: Parts<typeof op.foldRows>): Rows {
  const numbers = new KeyNumbers(keys);
  const [firsts, totals]: [Row[], Row[]] = [[], []];
  for (const row of input) {
    const number = numbers.add(row);
    const total = totals[number];
    if (!total) firsts.push(row);
    totals[number] = total ? (add(row, total) ?? total) : (start(row, cleared) ?? cleared);
  }
  if (keys.length === 0 && totals.length === 0) return [cleared];
  return inOrder(firsts, keys, (number) => totals[number] as Row);
}
