import { typeName } from '../../../../interpreter/language/types/names.js';
import { numberLiteral, stringLiteral } from '../../../../interpreter/language/values/literal.js';

test.each([
  ['10', 'INTEGER8', '10'],
  ['0x0A', 'INTEGER8', '10'],
  ['0AxU', 'UNSIGNED8', '10'],
  ['0b101', 'INTEGER8', '5'],
  ['101b', 'INTEGER8', '5'],
  ['18446744073709551615', 'INTEGER8', '-1'],
  ['18446744073709551615u', 'UNSIGNED8', '18446744073709551615'],
  ['.5e1', 'REAL8', '5'],
  ['01.50D', 'DECIMAL4_2', '1.5'],
])('%s is the %s %s', (text, type, value) => {
  const literal = numberLiteral(text);
  expect(literal && [typeName(literal.type), String(literal.value)]).toEqual([type, value]);
});

test.each(['12b', '0xg', '1.', `${'1'.repeat(33)}d`])('%s is no number', (text) => {
  expect(numberLiteral(text)).toBeUndefined();
});

test.each([
  [String.raw`'a\t\'\101'`, 'STRING4', "a\t'A"],
  ["'é'", 'STRING1', '\xe9'],
  ["'''a'b\r\nc\\\nd'''", 'STRING6', "a'b\ncd"],
  ["''", 'STRING0', ''],
  ["Q'ab'", 'QSTRING2', 'AB'],
  ["v'ab'", 'VARSTRING2', 'ab'],
  ["x'00fF'", 'DATA2', '\0\xff'],
  [String.raw`U'e\u0301\U0001F600'`, 'UNICODE3', 'é😀'],
  ["U8'é😀'", 'UTF8_2', 'é😀'],
])('%s is a %s', (text, type, value) => {
  const literal = stringLiteral(text);
  expect('type' in literal && [typeName(literal.type), literal.value]).toEqual([type, value]);
});

test('a character that Latin-1 lacks draws a warning', () => {
  expect(stringLiteral("'€'")).toMatchObject({ value: '\x1a', warning: expect.stringContaining('U8') });
});

test.each([
  [String.raw`'\d'`, 'not an escape sequence', 2180],
  [String.raw`'\12'`, 'three octal digits', 2180],
  [String.raw`U'\u12'`, 'four hexadecimal digits', 2180],
  ["x'0g'", "'g' is not a hexadecimal digit", 2182],
])('%s is refused', (text, problem, number) => {
  expect(stringLiteral(text)).toEqual({ problem: expect.stringContaining(problem), number });
});
