import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import { isText } from '../../../../language/types/type.js';
import { reload } from '../../../../language/values/alien.js';
import { defaultValue } from '../../../../language/values/defaults.js';
import { limitLength } from '../../../../language/values/encode.js';
import type { Row, Value } from '../../../../language/values/value.js';

export function* project({ input, transform }: Parts<typeof op.project>): Rows {
  let counter = 0;
  for (const row of input) {
    const result = transform(row, ++counter);
    if (result) yield result;
  }
}

export function* generateRows({ count, transform }: Parts<typeof op.generateRows>): Rows {
  for (let counter = 1; counter <= count; counter++) {
    const result = transform(counter);
    if (result) yield result;
  }
}

export function rowsOfSet({ items }: Parts<typeof op.rowsOfSet>): Rows {
  return items.filter((item) => item !== undefined);
}

export function toRow({ transformed, whenSkipped }: Parts<typeof op.toRow>): Row {
  return transformed ?? whenSkipped;
}

export function applyFormulas({ row, record }: Parts<typeof op.applyFormulas>): Row {
  const result = [...row];
  for (const [index, { type, presentWhen, storedCount, alien, lengthSize }] of record.fields.entries()) {
    if (presentWhen?.evaluate(result) === false) result[index] = defaultValue(type);
    else if (alien) result[index] = reload(alien, result, row[index] as Value);
    else if (lengthSize && isText(type)) result[index] = limitLength(row[index] as string, type, lengthSize);
    else if (storedCount && type.kind === 'dataset') {
      const children = row[index] as readonly Row[];
      const length = Number(storedCount.evaluate(result));
      result[index] = Array.from({ length }, (_, position) => children[position] ?? defaultValue(type.record));
    }
  }
  return result;
}
