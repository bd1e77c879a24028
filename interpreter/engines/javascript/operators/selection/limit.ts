import type { Row } from '../../../../language/values/value.js';
import { limitError, type Limit } from '../limit-error.js';
import { routine } from '../../../../ir/routine.js';
import type { Groups, Rows, Transformed } from '../streams.js';

/**
 * Rows stream up to a limit that fails. They are held back when the limit may yet take them all away.
 * A keyed limit counts other rows than those that it gives: `counted`, which are those that match an index's keys.
 */
export const limitRows = routine(
  'limitRows',
  function* (
    input: Rows | Groups,
    isGrouped: boolean,
    limit: Limit,
    onFail: ((code: number, message: string) => Transformed) | undefined,
    counted: Rows | undefined,
  ): Iterable<unknown> {
    const held: unknown[] = [];
    let count = 0;
    for (const item of counted ?? input) {
      count += isGrouped && !counted ? (item as readonly Row[]).length : 1;
      if (count > limit.count && limit.count >= 0) {
        if (limit.skips && !onFail) return;
        const error = limitError(limit, counted ? 'Keyed limit' : 'Limit');
        if (!onFail) throw error;
        const row = onFail(error.code, error.message);
        if (row) yield isGrouped ? [row] : row;
        return;
      }
      if (counted) continue;
      if (limit.skips || onFail) held.push(item);
      else yield item;
    }
    yield* counted ? input : held;
  },
  { keepsRows: true },
);
