import fc from 'fast-check';
import { DECIMAL, INTEGER, REAL, UNSIGNED, type IntegerType } from '../../../../interpreter/language/types/type.js';
import { arithmetic, complement, negation } from '../../../../interpreter/language/values/arithmetic.js';
import { Decimal } from '../../../../interpreter/language/values/decimal.js';
import { toInteger } from '../../../../interpreter/language/values/integer.js';
import { anyValue, named, SEEDED } from '../../../support/values.js';

const EXACT = {
  '+': (a: bigint, b: bigint) => a + b,
  '-': (a: bigint, b: bigint) => a - b,
  '*': (a: bigint, b: bigint) => a * b,
  DIV: (a: bigint, b: bigint) => b && a / b,
  '%': (a: bigint, b: bigint) => b && a % b,
  '&': (a: bigint, b: bigint) => a & b,
  '|': (a: bigint, b: bigint) => a | b,
  '^': (a: bigint, b: bigint) => a ^ b,
  '<<': (a: bigint, b: bigint) => a << (b & 63n),
  '>>': (a: bigint, b: bigint) => a >> (b & 63n),
};

test.each(Object.entries(EXACT))('%s on integers is exact in 64 bits', (operator, exact) => {
  for (const type of [INTEGER, UNSIGNED]) {
    const operand = fc.oneof(anyValue(type), fc.maxSafeNat(), fc.nat(2 ** 31 - 1)) as fc.Arbitrary<number | bigint>;
    const operation = arithmetic(operator as '+', type, 'zero');
    const wrap = type.signed ? BigInt.asIntN : BigInt.asUintN;
    fc.assert(
      fc.property(operand, operand, (a, b) =>
        Object.is(operation(a, b), toInteger(wrap(64, exact(BigInt(a), BigInt(b))))),
      ),
      SEEDED,
    );
  }
});

test('an integer is never -0', () => {
  expect(negation(INTEGER)(0)).toBe(0);
  expect(arithmetic('*', INTEGER, 'zero')(-3, 0)).toBe(0);
  expect(arithmetic('%', INTEGER, 'zero')(-4, 2)).toBe(0);
});

test('BNOT keeps to the width of its type', () => {
  expect(complement(named('UNSIGNED1') as IntegerType)(5)).toBe(250);
});

test('division by zero does what the option says', () => {
  expect(arithmetic('/', REAL, 'zero')(1, 0)).toBe(0);
  expect(arithmetic('/', REAL, 'nan')(1, 0)).toBe(Infinity);
  expect(arithmetic('DIV', INTEGER, 'nan')(1, 0)).toBe(0);
  expect(() => arithmetic('/', DECIMAL, 'fail')(Decimal.ZERO, Decimal.ZERO)).toThrow('Division by zero');
});

test.each([
  ['0.1', '+', '0.2', '0.3'],
  ['1', '-', '1.005', '-0.005'],
  ['2', '/', '3', `0.${'6'.repeat(31)}7`],
  ['-1', '/', '8', '-0.125'],
  [`0.${'0'.repeat(31)}1`, '*', '0.5', `0.${'0'.repeat(31)}1`],
  ['9'.repeat(32), '+', '2', '1'],
])('the decimal %s %s %s is %s', (a, operator, b, expected) => {
  expect(String(arithmetic(operator as '+', DECIMAL, 'zero')(Decimal.parse(a), Decimal.parse(b)))).toBe(expected);
});

test('a decimal rounds in three ways', () => {
  const value = Decimal.parse('-1250.01');
  expect([value.round(-2), value.roundUp(), value.truncate()].map(String)).toEqual(['-1300', '-1251', '-1250']);
});
