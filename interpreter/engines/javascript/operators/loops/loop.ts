import type { Span } from '../../../../language/diagnostics/source.js';
import { EclError } from '../../../../language/values/error.js';
import type { Integer, Row } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import { toArray, type Rows } from '../streams.js';

/** The platform gives up on a loop after this many rounds in a row with no rows. */
const EMPTY_ROUNDS = 1000;

export interface Loop {
  readonly count?: Integer | undefined;
  /** Whether a row goes round again. One that does not is part of the result at once. */
  readonly filter?: ((row: Row, counter: number) => boolean) | undefined;
  /** Whether there is another round, given the rows that would go into it. */
  readonly condition?: ((rows: readonly Row[], counter: number) => boolean) | undefined;
  readonly body: (rows: readonly Row[], counter: number) => Rows;
  readonly span: Span;
}

export const loop = routine('loop', function* (input: Rows, { count, filter, condition, body, span }: Loop): Rows {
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
});
