import type { RecordType } from '../../types/type.js';
import { defaultValue } from '../../values/defaults.js';
import type { Integer, Row } from '../../values/value.js';
import { routine } from '../routine.js';
import type { Rows, Transformed } from '../rows.js';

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

/** Clears the fields of each IFBLOCK whose condition does not hold, and gives counted child datasets their counts. */
export const applyFormulas = routine('applyFormulas', (row: Row, record: RecordType): Row => {
  const result = [...row];
  for (const [index, { type, presentWhen, storedCount }] of record.fields.entries()) {
    if (presentWhen?.evaluate(result) === false) result[index] = defaultValue(type);
    else if (storedCount && type.kind === 'dataset') {
      const children = row[index] as readonly Row[];
      const length = Number(storedCount.evaluate(result));
      result[index] = Array.from({ length }, (_, position) => children[position] ?? defaultValue(type.record));
    }
  }
  return result;
});
