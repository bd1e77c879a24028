import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';

export function* nonEmpty({ inputs }: Parts<typeof op.nonEmpty>): Iterable<unknown> {
  for (const input of inputs) {
    let isEmpty = true;
    for (const item of input()) {
      isEmpty = false;
      yield item;
    }
    if (!isEmpty) return;
  }
}
