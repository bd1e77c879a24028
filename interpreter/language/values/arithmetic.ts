import type { ArithmeticOperator } from '../types/promotion.js';
import type { IntegerType, NumericType } from '../types/type.js';
import { Decimal } from './decimal.js';
import { EclError } from './error.js';
import { wrapper } from './integer.js';
import type { Integer, Value } from './value.js';

/** What `#OPTION('divideByZero', ...)` chose. Only reals have a `nan`; other types then give zero. */
export type DivideByZero = 'zero' | 'fail' | 'nan';

type Operation<T> = (a: T, b: T) => T;

/** An operator on operands of `type`. Decimal operands may have any size, and a shift's count is an INTEGER. */
export function arithmetic(
  operator: ArithmeticOperator,
  type: NumericType,
  divideByZero: DivideByZero,
): (a: Value, b: Value) => Value {
  const instead = <T>(quotient: T): T => {
    if (divideByZero === 'fail') throw new EclError('Division by zero', -1);
    return quotient;
  };
  let operation: ((a: never, b: never) => Value) | undefined;
  if (type.kind === 'integer') operation = integerOperation(operator, type, () => instead(0));
  else if (type.kind === 'decimal') operation = decimalOperation(operator, () => instead(Decimal.ZERO));
  else operation = realOperation(operator, type.size, () => instead(divideByZero === 'nan' ? Infinity : 0));
  if (!operation) throw new Error(`${operator} never gives a ${type.kind}`);
  return operation as Operation<Value>;
}

export function negation(type: NumericType): (value: Value) => Value {
  if (type.kind === 'decimal') return (value) => (value as Decimal).negate();
  if (type.kind === 'real') return (value) => -(value as number);
  const wrap = wrapper(type);
  return (value) => wrap(typeof value === 'number' ? 0 - value : -(value as bigint));
}

/** BNOT. */
export function complement(type: IntegerType): (value: Value) => Value {
  const wrap = wrapper(type);
  return (value) => wrap(~BigInt(value as Integer));
}

/** Each operator tries plain numbers first, and starts again in bigints if the result may have lost a digit. */
function integerOperation(operator: ArithmeticOperator, type: IntegerType, byZero: () => Integer): Operation<Integer> {
  const wrap = wrapper(type);
  switch (operator) {
    case '+':
      return (a, b) => {
        const sum = typeof a === 'number' && typeof b === 'number' ? a + b : NaN;
        return Number.isSafeInteger(sum) ? wrap(sum) : wrap(BigInt(a) + BigInt(b));
      };
    case '-':
      return (a, b) => {
        const difference = typeof a === 'number' && typeof b === 'number' ? a - b : NaN;
        return Number.isSafeInteger(difference) ? wrap(difference) : wrap(BigInt(a) - BigInt(b));
      };
    case '*':
      return (a, b) => {
        const product = typeof a === 'number' && typeof b === 'number' ? a * b + 0 : NaN;
        return Number.isSafeInteger(product) ? wrap(product) : wrap(BigInt(a) * BigInt(b));
      };
    case '/':
    case 'DIV':
      return (a, b) => {
        if (b === 0) return byZero();
        return wrap(typeof a === 'number' && typeof b === 'number' ? Math.trunc(a / b) + 0 : BigInt(a) / BigInt(b));
      };
    case '%':
      return (a, b) => {
        if (b === 0) return byZero();
        return typeof a === 'number' && typeof b === 'number' ? (a % b) + 0 : wrap(BigInt(a) % BigInt(b));
      };
    case '&':
      return (a, b) => (isInt32(a) && isInt32(b) ? a & b : wrap(BigInt(a) & BigInt(b)));
    case '|':
      return (a, b) => (isInt32(a) && isInt32(b) ? a | b : wrap(BigInt(a) | BigInt(b)));
    case '^':
      return (a, b) => (isInt32(a) && isInt32(b) ? a ^ b : wrap(BigInt(a) ^ BigInt(b)));
    case '<<':
      return (a, b) => {
        const shifted = typeof a === 'number' ? a * 2 ** shiftCount(b) : NaN;
        return Number.isSafeInteger(shifted) ? wrap(shifted) : wrap(BigInt(a) << BigInt(shiftCount(b)));
      };
    case '>>':
      return (a, b) => (typeof a === 'number' ? Math.floor(a / 2 ** shiftCount(b)) : wrap(a >> BigInt(shiftCount(b))));
  }
}

function isInt32(value: Integer): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

/** The processor reads only the low six bits of a count. */
function shiftCount(count: Integer): number {
  return typeof count === 'number' ? count & 63 : Number(count & 63n);
}

function realOperation(operator: ArithmeticOperator, size: 4 | 8, byZero: () => number): Operation<number> | undefined {
  const operations: Partial<Record<ArithmeticOperator, Operation<number>>> = {
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': (a, b) => (b === 0 ? byZero() : a / b),
  };
  const operation = operations[operator];
  return operation && size === 4 ? (a, b) => Math.fround(operation(a, b)) : operation;
}

function decimalOperation(operator: ArithmeticOperator, byZero: () => Decimal): Operation<Decimal> | undefined {
  const operations: Partial<Record<ArithmeticOperator, Operation<Decimal>>> = {
    '+': (a, b) => a.add(b),
    '-': (a, b) => a.subtract(b),
    '*': (a, b) => a.multiply(b),
    '/': (a, b) => (b.isZero ? byZero() : a.divide(b)),
  };
  return operations[operator];
}
