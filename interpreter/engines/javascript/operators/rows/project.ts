import { isText, type RecordType } from '../../../../language/types/type.js';
import { reload } from '../../../../language/values/alien.js';
import { defaultValue } from '../../../../language/values/defaults.js';
import { limitLength } from '../../../../language/values/encode.js';
import type { Integer, Row, Value } from '../../../../language/values/value.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows, Transformed } from '../streams.js';

export const project = routine(
  'project',
  function* (input: Rows, transform: (row: Row, counter: number) => Transformed): Rows {
    let counter = 0;
    for (const row of input) {
      const result = transform(row, ++counter);
      if (result) yield result;
    }
  },
);

export const generateRows = routine(
  'generateRows',
  function* (count: Integer, transform: (counter: number) => Transformed): Rows {
    for (let counter = 1; counter <= count; counter++) {
      const result = transform(counter);
      if (result) yield result;
    }
  },
);

export const rowsOfSet = routine('rowsOfSet', (items: readonly Transformed[]): Rows =>
  items.filter((item) => item !== undefined),
);

export const toRow = routine('toRow', (transformed: Transformed, whenSkipped: Row): Row => transformed ?? whenSkipped);

/** Makes a row what it would be once stored: IFBLOCK, a child's COUNT, a TYPE and LENGTHSIZE can all change a value. */
export const applyFormulas = routine('applyFormulas', (row: Row, record: RecordType): Row => {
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
});
