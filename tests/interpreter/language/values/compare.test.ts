import fc from 'fast-check';
import { datasetType, STRING, UNICODE } from '../../../../interpreter/language/types/type.js';
import { comparator, equality, keyer } from '../../../../interpreter/language/values/compare.js';
import { anyRecord, anyTable, named, record, SEEDED, valueOf } from '../../../support/values.js';

test.each([
  ['STRING', 'ab', 'ab  ', 0],
  ['STRING', 'ab', 'ab\t', 1],
  ['STRING', 'B', 'a', -1],
  ['DATA', 'ab', 'ab\0', -1],
  ['UNICODE', 'B', 'a', 1],
  ['UNICODE', 'é ', 'e\u0301', 0],
  ['UNICODE', 'a\u200bb', 'ab', 0],
  ['UNICODE_DE', 'ä', 'z', -1],
  ['UNICODE_SV', 'ä', 'z', 1],
  ['DECIMAL', '1.50', '1.5', 0],
  ['UNSIGNED', '18446744073709551615', '1', 1],
])('as %s, %j against %j is %d', (word, left, right, order) => {
  const [type, a, b] = [named(word), valueOf(word, left), valueOf(word, right)];
  expect(comparator(type)(a, b)).toBe(order);
  expect(equality(type)(a, b)).toBe(order === 0);
  expect(keyer(type)(a) === keyer(type)(b)).toBe(order === 0);
});

test('the key of a row keeps its fields apart', () => {
  const key = keyer(record({ name: 'a', type: STRING }, { name: 'b', type: UNICODE }));
  expect(key(['1:a', ''])).not.toBe(key(['', '1:a']));
});

test('order, equality and keys agree for every type', () => {
  fc.assert(
    fc.property(anyTable(anyRecord()), ({ record: type, rows }) => {
      const [compare, equal, key] = [comparator(type), equality(type), keyer(type)];
      for (const a of rows) {
        for (const b of rows) {
          expect(compare(a, b) + compare(b, a)).toBe(0);
          expect([equal(a, b), key(a) === key(b)]).toEqual(Array(2).fill(compare(a, b) === 0));
        }
      }
      expect(comparator(datasetType(type))(rows.slice(0, -1), rows)).toBe(rows.length > 0 ? -1 : 0);
    }),
    SEEDED,
  );
});
