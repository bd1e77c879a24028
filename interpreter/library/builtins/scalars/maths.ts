import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { plainValueOf } from '../../../compiler/check/core/constant.js';
import { checkNumber, checkValue } from '../../../compiler/check/core/expect.js';
import { nativeBuiltin } from '../../../compiler/check/scopes/native.js';
import { arithmetic, call, cast, constant, datum, deferred } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import type { Routine } from '../../../ir/routine.js';
import { apply } from '../../../ir/routines/scalars.js';
import { roundDecimal, roundDecimalUp, truncateDecimal } from '../../../ir/routines/decimals.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { DECIMAL_SIDE_DIGITS } from '../../../language/types/names.js';
import {
  decimalType,
  INTEGER,
  INTEGER4,
  OPAQUE,
  REAL,
  UNSIGNED4,
  type DecimalType,
  type NumericType,
} from '../../../language/types/type.js';
import { arcTangent, cosine, sine, tangent } from '../../../language/values/angles.js';
import { exponential, power } from '../../../language/values/powers.js';
import * as routines from './routines/maths.js';

function realFunction(name: string, run: (value: number) => number, help: string): Builtin {
  return nativeBuiltin([{ signature: `REAL8 ${name}(REAL8 value)`, run }], help, `${name}(1);`);
}

function partialFunction(name: routines.PartialFunction, help: string): Builtin {
  return {
    name,
    signatures: [`REAL8 ${name}(REAL8 value)`],
    help,
    example: `${name}(0.5);`,
    check(args) {
      const value = cast(checkNumber(args.next('a number'), args.scope, C.expectedReal), REAL);
      const oneOverZero = deferred(arithmetic('/', REAL, constant(1, REAL), constant(0, REAL)));
      return call(routines.applyPartial, REAL, name, value, oneOverZero);
    },
  };
}

/** The type for a decimal that keeps `scale` places, with one more leading digit if rounding can carry into it. */
function roundedType(type: DecimalType, scale: number, carries: boolean): DecimalType {
  if (type.digits === undefined) return type;
  const leading = Math.min(type.digits - type.scale + Number(carries), DECIMAL_SIDE_DIGITS);
  return decimalType(leading + scale, scale, type.signed);
}

/** A whole decimal for a decimal, and otherwise an INTEGER. */
function toWhole(value: Typed<NumericType>, real: Routine<[number]>, decimal: (type: DecimalType) => Node): Node {
  const { type } = value;
  if (type.kind === 'decimal') return decimal(type);
  return type.kind === 'real' ? call(real, INTEGER, value) : cast(value, INTEGER);
}

const anyPower = nativeBuiltin(
  [{ signature: 'REAL8 POWER(REAL8 base, REAL8 exponent)', run: power }],
  'A number raised to a power.',
  'POWER(2, 10);',
);

/**
 * The platform multiplies out a constant power from -3 to 3. That shows in the last digit, and makes a negative power of
 * zero a division by zero. The powers 0, 1 and 2 come out the same either way.
 */
function smallPower(base: Node, exponent: Node): Node | undefined {
  const count = exponent.type.kind === 'integer' ? Number(plainValueOf(exponent)) : NaN;
  if (![-3, -2, -1, 3].includes(count) || plainValueOf(base) !== undefined) return undefined;
  const factors = Array.from({ length: Math.abs(count) }, (): Node => cast(base, REAL));
  const product = factors.reduce((left, right) => arithmetic('*', REAL, left, right));
  return count < 0 ? arithmetic('/', REAL, constant(1, REAL), product) : product;
}

export const maths: readonly Builtin[] = [
  {
    name: 'ABS',
    signatures: ['ABS(number)'],
    help: 'A number without its sign.',
    example: 'ABS(-2.5);',
    check(args) {
      const value = checkNumber(args.next('a number'), args.scope);
      return call(apply, value.type, call(routines.absoluteOf, OPAQUE, value.type), value);
    },
  },
  {
    name: 'ROUND',
    signatures: ['ROUND(number [, places])'],
    help: 'The nearest whole number, or the nearest with so many decimal places. A half goes away from zero.',
    example: 'ROUND(2.5);\nROUND(3.14159, 2);',
    check(args) {
      const value = checkNumber(args.next('a number'), args.scope);
      const syntax = args.optional();
      if (!syntax) {
        return toWhole(value, routines.roundReal, (type) => call(roundDecimal, roundedType(type, 0, true), value, 0));
      }
      const [{ type }, places] = [value, cast(checkNumber(syntax, args.scope), INTEGER4)];
      if (type.kind !== 'decimal') return call(routines.roundRealTo, REAL, cast(value, REAL), places);
      return call(roundDecimal, roundedType(type, type.scale, true), value, places);
    },
  },
  {
    name: 'ROUNDUP',
    signatures: ['ROUNDUP(number)'],
    help: 'The next whole number away from zero.',
    example: 'ROUNDUP(2.1);',
    check(args) {
      const value = checkNumber(args.next('a number'), args.scope);
      return toWhole(value, routines.roundRealUp, (type) => call(roundDecimalUp, roundedType(type, 0, true), value));
    },
  },
  {
    name: 'TRUNCATE',
    signatures: ['TRUNCATE(number)'],
    help: 'A number without its fraction.',
    example: 'TRUNCATE(-2.9);',
    check(args) {
      const value = checkNumber(args.next('a number'), args.scope);
      const { type } = value;
      return type.kind === 'decimal' ? call(truncateDecimal, roundedType(type, 0, false), value) : cast(value, INTEGER);
    },
  },
  {
    ...anyPower,
    check(args) {
      const [base, exponent] = [args.peek(), args.peek(1)].filter((each) => each?.kind !== 'named');
      const general = anyPower.check(args);
      return (
        (base && exponent && smallPower(checkValue(base, args.scope), checkValue(exponent, args.scope))) ?? general
      );
    },
  },
  partialFunction('SQRT', 'The square root. That of a negative number is 0, as for a division by zero.'),
  realFunction('EXP', exponential, 'e raised to a power.'),
  partialFunction('LN', 'The natural logarithm.'),
  partialFunction('LOG', 'The logarithm to base 10.'),
  realFunction('SIN', sine, 'The sine of an angle in radians.'),
  realFunction('COS', cosine, 'The cosine of an angle in radians.'),
  realFunction('TAN', tangent, 'The tangent of an angle in radians.'),
  partialFunction('ASIN', 'The angle, in radians, that has this sine.'),
  partialFunction('ACOS', 'The angle, in radians, that has this cosine.'),
  realFunction('ATAN', (slope) => arcTangent(slope, 1), 'The angle, in radians, that has this tangent.'),
  nativeBuiltin(
    [{ signature: 'REAL8 ATAN2(REAL8 y, REAL8 x)', run: arcTangent }],
    'The angle, in radians, from the x axis to a point.',
    'ATAN2(1, -1);',
  ),
  realFunction('SINH', Math.sinh, 'The hyperbolic sine.'),
  realFunction('COSH', Math.cosh, 'The hyperbolic cosine.'),
  realFunction('TANH', Math.tanh, 'The hyperbolic tangent.'),
  {
    name: 'RANDOM',
    signatures: ['RANDOM()'],
    help: 'A pseudo-random number from 0 to 4,294,967,295.',
    example: 'RANDOM() % 6 + 1;',
    // Each call has an object of its own, so that two are not taken for one shared value, and yet they print alike.
    check: () => call(routines.random, UNSIGNED4, datum({})),
  },
];
