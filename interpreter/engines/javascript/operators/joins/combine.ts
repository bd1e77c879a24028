import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../../language/diagnostics/source.js';
import { EclError } from '../../../../language/values/error.js';
import type { Row } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import type { Groups, Transformed } from '../streams.js';

/** Pairs each left row with the right group in the same position. The left side's groups are kept. */
export const combine = routine(
  'combine',
  function* (
    left: Groups,
    right: Groups,
    transform: (row: Row, first: Row, rows: readonly Row[]) => Transformed,
    span: Span,
  ): Groups {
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
  },
);
