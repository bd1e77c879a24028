import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import type { Integer } from '../../../../language/values/value.js';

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
  const isChosen = evenSpread(taken, total, startingCredit(taken, total, which));
  for (const row of input) if (isChosen()) yield row;
}

/** The platform counts from `which - 1` without a sign, so a `which` of 0 wraps round. */
export function startingCredit(taken: number, total: number, which: Integer): number {
  const skipped = BigInt.asUintN(32, BigInt(which) - 1n) * BigInt(commonDivisor(taken, total));
  return Number(skipped % BigInt(total));
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}
