import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';

export function* normalize({ input, countOf, transform }: Parts<typeof op.normalize>): Rows {
  for (const row of input) {
    const count = countOf(row);
    for (let counter = 1; counter <= count; counter++) {
      const result = transform(row, counter);
      if (result) yield result;
    }
  }
}

export function* normalizeChildren({ input, childrenOf, transform }: Parts<typeof op.normalizeChildren>): Rows {
  for (const parent of input) {
    let counter = 0;
    for (const child of childrenOf(parent)) {
      const result = transform(parent, child, ++counter);
      if (result) yield result;
    }
  }
}
