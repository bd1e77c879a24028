import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Row } from '../../../../language/values/value.js';
import { limitError } from '../limit-error.js';

/** Rows stream up to a limit that fails. They are held back when the limit may yet take them all away. */
export function* limitRows({
  input,
  isGrouped,
  limit,
  onFail,
  counted,
}: Parts<typeof op.limitRows>): Iterable<unknown> {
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
}
