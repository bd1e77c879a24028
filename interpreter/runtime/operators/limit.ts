import type { Row } from '../../values/value.js';
import { limitError, type Limit } from '../limit.js';
import { routine } from '../routine.js';
import type { Groups, Rows, Transformed } from '../rows.js';

/** Rows stream up to a limit that fails. They are held back when the limit may yet take them all away. */
export const limitRows = routine(
  'limitRows',
  function* (
    input: Rows | Groups,
    isGrouped: boolean,
    limit: Limit,
    onFail: ((code: number, message: string) => Transformed) | undefined,
  ): Iterable<unknown> {
    const held: unknown[] = [];
    let count = 0;
    for (const item of input) {
      count += isGrouped ? (item as readonly Row[]).length : 1;
      if (count > limit.count && limit.count >= 0) {
        if (limit.skips && !onFail) return;
        const error = limitError(limit, 'Limit');
        if (!onFail) throw error;
        const row = onFail(error.code, error.message);
        if (row) yield isGrouped ? [row] : row;
        return;
      }
      if (limit.skips || onFail) held.push(item);
      else yield item;
    }
    yield* held;
  },
  { keepsRows: true },
);
