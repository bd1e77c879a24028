import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Groups } from '../../../../ir/operators/meanings.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { EclError } from '../../../../language/values/error.js';

export function* combine({ input: left, right, transform, span }: Parts<typeof op.combine>): Groups {
  const partners = right[Symbol.iterator]();
  const mismatch = (side: string): EclError =>
    new EclError(`Mismatched input row count for COMBINE: the ${side} dataset ran out first.`, 101, span);
  for (const rows of left) {
    const results = rows.map((row) => {
      const partner = partners.next();
      if (partner.done) throw mismatch('right');
      return transform(row, present(partner.value[0]), partner.value);
    });
    const kept = results.filter((result) => result !== undefined);
    if (kept.length > 0) yield kept;
  }
  if (!partners.next().done) throw mismatch('left');
}
