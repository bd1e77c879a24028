import fc from 'fast-check';
import { setType, stringType, STRING } from '../../../../interpreter/language/types/type.js';
import { caster, converter } from '../../../../interpreter/language/values/cast.js';
import { displayText } from '../../../../interpreter/language/values/display.js';
import { bareBytes } from '../../../../interpreter/language/values/encode.js';
import { sizeRange } from '../../../../interpreter/language/values/layout.js';
import { ALL } from '../../../../interpreter/language/values/value.js';
import { anyScalarType, anyValue, named, SEEDED, valueOf } from '../../../support/values.js';

test.each([
  ['INTEGER', '300', 'UNSIGNED1', '44'],
  ['INTEGER', '-1', 'UNSIGNED8', '18446744073709551615'],
  ['UNSIGNED', '18446744073709551615', 'INTEGER3', '-1'],
  ['INTEGER', '140737488355328', 'INTEGER6', '-140737488355328'],
  ['INTEGER', '1234', 'STRING3', '***'],
  ['INTEGER', '12', 'STRING3', '12 '],
  ['INTEGER', '12', 'VARSTRING3', '12'],
  ['INTEGER', '12345', 'DECIMAL5_2', '345'],
  ['REAL', '-2.9', 'INTEGER', '-2'],
  ['REAL', '-0.5', 'INTEGER', '0'],
  ['REAL', '1e30', 'INTEGER', '-9223372036854775808'],
  ['REAL', '3', 'STRING', '3.0'],
  ['REAL', '1e16', 'STRING', '1e+16'],
  ['REAL', '0.00001', 'STRING', '1e-05'],
  ['REAL', '0.0001', 'STRING', '0.0001'],
  ['REAL', '1000000000000000.5', 'STRING', '1000000000000000.0'],
  ['REAL', '3.14159', 'STRING4', '3.14'],
  ['REAL', '31415.9', 'STRING4', '****'],
  ['REAL', '1.1', 'REAL4', '1.100000023841858'],
  ['REAL', '1.005', 'DECIMAL5_2', '1.01'],
  ['DECIMAL', '-2.345', 'DECIMAL5_2', '-2.35'],
  ['DECIMAL', '-2.345', 'UDECIMAL5_2', '2.35'],
  ['DECIMAL', '100.50', 'STRING', '100.5'],
  ['DECIMAL', '0.1', 'REAL', '0.1'],
  ['STRING', ' -12ab', 'INTEGER', '-12'],
  ['STRING', '-12', 'UNSIGNED', '12'],
  ['STRING', '9007199254740993', 'INTEGER', '9007199254740993'],
  ['STRING', '0x10', 'REAL', '16.0'],
  ['STRING', '-inf', 'REAL', '-inf'],
  ['STRING', 'abc', 'REAL', '0.0'],
  ['STRING', '0', 'BOOLEAN', 'true'],
  ['STRING', '  ', 'BOOLEAN', 'false'],
  ['STRING', 'a~b', 'QSTRING', 'A B'],
  ['STRING', 'a', 'DATA2', '6100'],
  ['STRING', 'a\0b', 'VARSTRING', 'a'],
  ['BOOLEAN', 'x', 'STRING3', '  1'],
  ['BOOLEAN', '', 'STRING', ''],
  ['UNICODE', 'é😀', 'STRING', 'é\x1a'],
  ['UNICODE', '😀ab', 'UTF8_2', '😀a'],
])('the %s %j as %s is %j', (from, text, to, expected) => {
  expect(displayText(converter(named(from), named(to))(valueOf(from, text)), named(to))).toBe(expected);
});

test('a cast that changes nothing is left out', () => {
  expect(caster(named('UNSIGNED2'), named('INTEGER4'))).toBeUndefined();
  expect(caster(named('STRING3'), named('UNICODE'))).toBeUndefined();
});

test('a set is cast member by member, and ALL stays ALL', () => {
  const cast = converter(setType(named('INTEGER')), setType(named('STRING2')));
  expect(cast([1, 22])).toEqual(['1 ', '22']);
  expect(cast(ALL)).toBe(ALL);
});

test('EBCDIC has its own letters and blank', () => {
  const ebcdic = stringType('string', 4, true);
  expect(converter(STRING, ebcdic)('A1[')).toBe('\xc1\xf1\xad\x40');
  expect(converter(ebcdic, named('INTEGER'))('\xf4\xf2\x40\x40')).toBe(42);
});

test('any scalar casts to a value that fits any other type', () => {
  const anyTyped = anyScalarType.chain((type) => anyValue(type).map((value) => ({ type, value })));
  fc.assert(
    fc.property(anyTyped, anyScalarType, ({ type, value }, to) => {
      const { min, max } = sizeRange(to);
      const size = bareBytes(to)(converter(type, to)(value)).length;
      return min === max ? size === max : size <= max;
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});
