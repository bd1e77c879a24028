import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Groups } from '../../../../ir/operators/meanings.js';
import { EclError } from '../../../../language/values/error.js';

export function* regroup({ inputs, span }: Parts<typeof op.regroup>): Groups {
  const iterators = inputs.map((input) => input[Symbol.iterator]());
  for (;;) {
    const groups = iterators.map((iterator) => iterator.next()).flatMap((next) => (next.done ? [] : [next.value]));
    if (groups.length === 0) return;
    if (groups.length < inputs.length)
      throw new EclError(
        'Mismatched groups supplied to REGROUP: its datasets differ in their number of groups.',
        100,
        span,
      );
    yield groups.flat();
  }
}
