import type { Span } from '../../../../language/diagnostics/source.js';
import { EclError } from '../../../../language/values/error.js';
import type { Row } from '../../../../language/values/value.js';
import { orderBy, type Key } from '../keys.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows } from '../streams.js';

/** Does nothing but carry the keys, for an operator such as MERGE that takes its order from its input. */
export const assumeSorted = routine<[input: Rows, keys: readonly Key[]]>('assumeSorted', (input) => input, {
  keepsRows: true,
});

export const assertSorted = routine(
  'assertSorted',
  function* (input: Rows, keys: readonly Key[], span: Span): Rows {
    const order = orderBy(keys);
    let previous: Row | undefined;
    let position = 0;
    for (const row of input) {
      if (previous && order(previous, row) > 0) {
        throw new EclError(`SORTED detected incorrectly sorted rows (row ${position}, ${position + 1}).`, 100, span);
      }
      position++;
      yield (previous = row);
    }
  },
  { keepsRows: true },
);
