import type { Decimal } from '../../language/values/decimal.js';
import { isCall } from '../build.js';
import type { Node } from '../node.js';
import { routine } from '../routine.js';

/**
 * The difference of two UDECIMALs is a UDECIMAL, and so is the negation of one. Such a result has no sign when it is
 * used as its own type, but keeps it on the way to any other: `-price` is positive, while `-price * 2` is not.
 */
export const withoutSign = routine('withoutSign', (value: Decimal) => value.abs());

/** The value before `withoutSign`. */
export function signedValue(node: Node): Node {
  const [signed] = node.kind === 'call' && node.routine === withoutSign ? node.operands : [];
  return signed ?? node;
}

export const roundDecimal = routine('roundDecimal', (value: Decimal, places: number) => value.round(places));
export const roundDecimalUp = routine('roundDecimalUp', (value: Decimal) => value.roundUp());
export const truncateDecimal = routine('truncateDecimal', (value: Decimal) => value.truncate());

/** The parts of a call of one of these. */
export function asRounding(node: Node): { value: Node; places: Node | undefined } | undefined {
  const isRounding = [roundDecimal, roundDecimalUp, truncateDecimal].some((each) => isCall(node, each));
  const [value, places] = isRounding ? node.operands : [];
  return value && { value, places };
}
