import type { Span } from '../../../../language/diagnostics/source.js';
import { EclError } from '../../../../language/values/error.js';
import { routine } from '../../../../ir/routine.js';
import type { Groups } from '../streams.js';

export const regroup = routine('regroup', function* (inputs: readonly Groups[], span: Span): Groups {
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
});
