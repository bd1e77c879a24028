import { typeName } from '../../../../interpreter/language/types/names.js';
import * as promotion from '../../../../interpreter/language/types/promotion.js';
import { named } from '../../../support/values.js';

const cases = (table: string) =>
  table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/ +/));

test.each(
  cases(`
    UNSIGNED1 INTEGER1 INTEGER2
    UNSIGNED3 INTEGER2 INTEGER4
    UNSIGNED4 INTEGER6 INTEGER6
    UNSIGNED8 INTEGER1 INTEGER8
    REAL4 INTEGER4 REAL4
    REAL4 INTEGER8 REAL8
    DECIMAL5_2 UNSIGNED2 DECIMAL7_2
    DECIMAL5_2 REAL8 DECIMAL
    STRING3 STRING5 STRING5
    VARSTRING3 STRING STRING
    QSTRING3 UNICODE_DE2 UNICODE_DE3
    DATA1 DATA2 DATA`),
)('%s and %s meet in %s', (a, b, expected) => {
  expect(typeName(promotion.commonType(named(a), named(b)))).toBe(expected);
  expect(typeName(promotion.commonType(named(b), named(a)))).toBe(expected);
});

test.each(
  cases(`
    UNSIGNED1 - UNSIGNED4 INTEGER8
    UNSIGNED8 + UNSIGNED8 UNSIGNED8
    UNSIGNED8 * UNSIGNED1 INTEGER8
    UNSIGNED8 % UNSIGNED1 UNSIGNED8
    REAL4 * REAL4 REAL4
    INTEGER1 / INTEGER1 REAL8
    DECIMAL5_2 + DECIMAL4_3 DECIMAL7_3
    DECIMAL5_2 / INTEGER1 DECIMAL
    REAL8 DIV REAL8 INTEGER8
    UNSIGNED2 & INTEGER8 UNSIGNED2
    UNSIGNED2 | INTEGER8 UNSIGNED8
    UNSIGNED2 << INTEGER8 INTEGER8
    UNSIGNED2 >> INTEGER8 UNSIGNED2`),
)('%s %s %s is %s', (a, operator, b, expected) => {
  expect(typeName(promotion.arithmeticType(operator as '+', named(a), named(b)))).toBe(expected);
});

test.each(
  cases(`
    STRING2 QSTRING3 STRING5
    STRING2 INTEGER8 STRING
    STRING2 VARSTRING3 VARSTRING5
    DATA1 DATA2 DATA3
    UTF8_2 UTF8_2 UTF8
    UTF8 STRING1 UNICODE`),
)('%s joined to %s is %s', (a, b, expected) => {
  expect(typeName(promotion.concatenationType(named(a), named(b)))).toBe(expected);
});

test('text is compared without a length, and a sum has room to grow', () => {
  expect(typeName(promotion.comparisonType(named('STRING3'), named('STRING5')))).toBe('STRING');
  const sums = ['UNSIGNED1', 'REAL4', 'DECIMAL5_2', 'DECIMAL30'].map((word) =>
    typeName(promotion.sumType(named(word))),
  );
  expect(sums).toEqual(['INTEGER8', 'REAL8', 'DECIMAL17_2', 'DECIMAL32']);
});
