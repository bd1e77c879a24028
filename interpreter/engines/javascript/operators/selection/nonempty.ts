import { routine } from '../../../../ir/routine.js';
import type { Groups, Rows } from '../streams.js';

/** An input is computed only if all those before it are empty. */
export const nonEmpty = routine('nonEmpty', function* (inputs: readonly (() => Rows | Groups)[]): Iterable<unknown> {
  for (const input of inputs) {
    let isEmpty = true;
    for (const item of input()) {
      isEmpty = false;
      yield item;
    }
    if (!isEmpty) return;
  }
});
