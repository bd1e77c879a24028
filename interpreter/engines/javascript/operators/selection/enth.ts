import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';

/** Says of each row in turn whether it is one of an evenly spread `numerator` in every `denominator`. */
export function evenSpread(numerator: number, denominator: number, start = 0): () => boolean {
  let credit = start;
  return () => {
    credit += numerator;
    if (credit < denominator) return false;
    credit -= denominator;
    return true;
  };
}

export function* enth({ input, numerator, denominator, which }: Parts<typeof op.enth>): Rows {
  const [taken, total] = [Number(numerator), Math.max(Number(denominator), 1)];
  const isChosen = evenSpread(taken, total, ((Number(which) - 1) * commonDivisor(taken, total)) % total);
  for (const row of input) if (isChosen()) yield row;
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}
