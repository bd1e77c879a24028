import type { IntegerType } from '../types/type.js';
import type { Integer } from './value.js';

const LARGEST_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const SMALLEST_SAFE = -LARGEST_SAFE;
const TWO_TO_63 = 2 ** 63;

/** The one form in which an integer is held. */
export function toInteger(value: bigint): Integer {
  return value >= SMALLEST_SAFE && value <= LARGEST_SAFE ? Number(value) : value;
}

/** Keeps the low bits of an integer, as storing it in `type` does. */
export function wrapper({ bits, signed }: IntegerType): (value: Integer) => Integer {
  const lowest = signed ? -(2 ** (bits - 1)) : 0;
  const limit = 2 ** (signed ? bits - 1 : bits);
  const wrapSlowly = (value: Integer): Integer =>
    toInteger(signed ? BigInt.asIntN(bits, BigInt(value)) : BigInt.asUintN(bits, BigInt(value)));
  if (bits > 32) {
    return (value) => (typeof value === 'number' && value >= lowest && value < limit ? value : wrapSlowly(value));
  }
  const spare = 32 - bits;
  if (signed) return (value) => (typeof value === 'number' ? (value << spare) >> spare : wrapSlowly(value));
  return (value) => (typeof value === 'number' ? (value << spare) >>> spare : wrapSlowly(value));
}

/** Whether every value of `from` is a value of `to`. */
export function holdsAll(to: IntegerType, from: IntegerType): boolean {
  return to.signed === from.signed ? to.bits >= from.bits : to.signed && to.bits > from.bits;
}

/** Drops the fraction. What 64 bits cannot hold gives what x86 processors give: the most negative integer. */
export function truncateReal(value: number, signed = true): Integer {
  const whole = Math.trunc(value) + 0;
  if (Number.isSafeInteger(whole)) return whole;
  if (whole >= -TWO_TO_63 && whole < (signed ? TWO_TO_63 : 2 * TWO_TO_63)) return BigInt(whole);
  return !signed && whole > 0 ? 0 : BigInt(-TWO_TO_63);
}

/** Reads leading digits, after any blanks and signs. An unsigned reading ignores the signs. The caller wraps it. */
export function parseInteger(text: string, signed = true): Integer {
  let start = 0;
  let negative = false;
  for (; start < text.length; start++) {
    const character = text[start];
    if (character === '-') negative = signed;
    else if (character !== ' ' && character !== '\t' && character !== '+') break;
  }
  let value = 0;
  let end = start;
  for (; end < text.length; end++) {
    const digit = text.charCodeAt(end) - 48;
    if (digit < 0 || digit > 9) break;
    value = value * 10 + digit;
  }
  if (value <= Number.MAX_SAFE_INTEGER) return negative ? 0 - value : value;
  // Digits before the last 64 are worth a multiple of 2^64.
  const large = BigInt(text.slice(Math.max(start, end - 64), end));
  return toInteger(negative ? -large : large);
}
