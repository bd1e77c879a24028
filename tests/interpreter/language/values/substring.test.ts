import type { TextType } from '../../../../interpreter/language/types/type.js';
import { substringer } from '../../../../interpreter/language/values/substring.js';
import { named } from '../../../support/values.js';

test.each([
  ['STRING', 'abc', 2, 5, 'bc  '],
  ['STRING', 'abc', 0, 2, 'ab'],
  ['STRING', 'abc', 3, 1, ''],
  ['STRING', 'abc', 9, undefined, ''],
  ['DATA', 'abc', 3, 4, 'c\0'],
  ['UTF8', '😀bc', 2, undefined, 'bc'],
  ['UTF8', 'a😀', 2, 3, '😀 '],
])('the %s %j from %d to %d is %j', (word, text, from, to, expected) => {
  expect(substringer(named(word) as TextType)(text, from, to)).toBe(expected);
});
