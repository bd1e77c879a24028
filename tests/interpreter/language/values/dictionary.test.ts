import { dictionaryType, recordType } from '../../../../interpreter/language/types/type.js';
import { defaultValue } from '../../../../interpreter/language/values/defaults.js';
import { Dictionary } from '../../../../interpreter/language/values/dictionary.js';
import { hasher } from '../../../../interpreter/language/values/hash.js';
import { named, record } from '../../../support/values.js';

const layout = recordType(record('STRING name', 'INTEGER age').fields, 1);

test('the first row with a key wins, whatever its trailing blanks', () => {
  const ages = new Dictionary(layout, [
    ['Ann', 1],
    ['Ann ', 2],
  ]);
  expect([ages.count, ages.find(['Ann  ']), ages.find(['Bo'])]).toEqual([1, ['Ann', 1], undefined]);
});

test('rows come in the order of their slots in the hash table', () => {
  const slot = (name: string) => Number(hasher('HASH32', [named('STRING')])([name])) % 4;
  const names = ['a', 'b', 'c'];
  const { rows } = new Dictionary(
    layout,
    names.map((name) => [name, 0]),
  );
  expect(rows.map(([name]) => name)).toEqual(names.toSorted((a, b) => slot(a) - slot(b)));
});

test('a cleared row has blanks, zeros, empty children and its DEFAULT values', () => {
  const cleared = { key: '7', evaluate: () => 7 };
  const type = record('STRING2 a', 'DATA1 b', 'VARSTRING2 c', { name: 'd', type: named('INTEGER'), cleared });
  expect(defaultValue(type)).toEqual(['  ', '\0', '', 7]);
  expect(defaultValue(dictionaryType(layout))).toHaveProperty('count', 0);
});
