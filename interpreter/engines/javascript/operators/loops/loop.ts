import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import { EclError } from '../../../../language/values/error.js';
import type { Row } from '../../../../language/values/value.js';
import { toArray } from '../streams.js';

/** The platform gives up on a loop after this many rounds in a row with no rows. */
export const EMPTY_ROUNDS = 1000;

export function* loop({ input, rounds: { count, filter, condition, body, span } }: Parts<typeof op.loop>): Rows {
  let rows = toArray(input);
  let emptyRounds = 0;
  for (let counter = 1; counter <= (count ?? Infinity); counter++) {
    const pending: Row[] = [];
    const finished: Row[] = [];
    for (const row of rows) (!filter || filter(row, counter) ? pending : finished).push(row);
    if (condition ? !condition(pending, counter) : count === undefined && pending.length === 0) break;
    emptyRounds = rows.length === 0 ? emptyRounds + 1 : 0;
    if (count === undefined && emptyRounds > EMPTY_ROUNDS)
      throw new EclError(`Executed LOOP with empty input and output ${emptyRounds} times`, 0, span);
    yield* finished;
    rows = toArray(body(pending, counter));
  }
  yield* rows;
}
