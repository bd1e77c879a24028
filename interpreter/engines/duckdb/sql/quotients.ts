/**
 * Division and rounding of decimals. A quotient has 32 places, which 128 bits cannot hold. But it is nearly always rounded
 * or compared at once, and then a few places serve: 2 / 3 is 0.6661 for all that looks no further than three.
 */
import type { Node, NodeOf } from '../../../ir/node.js';
import { asRounding, truncateDecimal } from '../../../ir/routines/decimals.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { DECIMAL_SIDE_DIGITS, WIDEST_DECIMAL } from '../../../language/types/names.js';
import type { ScalarType, Type } from '../../../language/types/type.js';
import { Decimal, powerOfTen } from '../../../language/values/decimal.js';
import {
  add,
  atScale,
  decimalArithmetic,
  divide,
  exactDecimal,
  magnitude,
  mayBeZero,
  multiply,
  rounded,
  signOf,
  wholePart,
} from './integers.js';
import type { Scope } from './scope.js';
import { expectTerm, refuse, type IntegerTerm, type Term } from './term.js';
import { choose } from './values.js';

/** What becomes of the later places. If they are marked, one more digit is 1 unless they are all zeros. */
type Rest = 'cut' | 'marked';

/** What is cast to `type`. */
export function termToCast(node: Node, type: ScalarType, scope: Scope): Term {
  if (!hasQuotient(node)) return scope.term(node);
  if (type.kind === 'integer') return toPlaces(node, 0, 'cut', scope);
  return type.kind === 'decimal' && !keepsAllPlaces(type)
    ? toPlaces(node, type.scale + 1, 'cut', scope)
    : scope.term(node);
}

/** The two sides of a comparison. */
export function termsToCompare(left: Node, right: Node, scope: Scope): [Term, Term] {
  const side = (node: Node, other: Node): Term =>
    hasQuotient(node)
      ? toPlaces(node, expectTerm(scope.term(other), 'integer').scale, 'marked', scope)
      : scope.term(node);
  return [side(left, right), side(right, left)];
}

/** Undefined for any other call. */
export function translateRounding(node: NodeOf<'call'>, scope: Scope): Term | undefined {
  const { value, places: given } = asRounding(node) ?? {};
  if (!value) return undefined;
  if (given) {
    const places = given.free.length === 0 ? Number(scope.host.valueOf(given)) : -1;
    if (places < 0 || places >= DECIMAL_SIDE_DIGITS) refuse('rounding a decimal to these places');
    return exactDecimal(rounded(toPlaces(value, places + 1, 'cut', scope), places));
  }
  const isTruncated = node.routine === truncateDecimal;
  const term = toPlaces(value, 0, isTruncated ? 'cut' : 'marked', scope);
  if (isTruncated || term.scale === 0) return wholePart(term);
  return exactDecimal(add('+', wholePart(term), signOf(add('-', term, wholePart(term)))));
}

function keepsAllPlaces(type: Type): boolean {
  return type.kind === 'decimal' && (type.digits === undefined || type === WIDEST_DECIMAL);
}

/** Whether it is a quotient, or only passes one on. */
function hasQuotient(node: Node): boolean {
  if (node.free.length === 0 || !keepsAllPlaces(node.type)) return false;
  if (node.kind === 'cast') return hasQuotient(node.source);
  if (node.kind === 'choice') return node.operands.some(hasQuotient);
  if (node.kind !== 'arithmetic') return false;
  const shift = asShift(node);
  return node.operator === '/' || (shift !== undefined && hasQuotient(shift.value));
}

/** `value * 100` and its like, which only move the point. */
function asShift({ operator, left, right }: NodeOf<'arithmetic'>): { value: Node; zeros: number } | undefined {
  const [factor, value] = left.kind === 'constant' ? [left, right] : [right, left];
  if (operator !== '*' || factor.kind !== 'constant' || !(factor.value instanceof Decimal)) return undefined;
  const digits = factor.value.toString();
  return /^10*$/.test(digits) ? { value, zeros: digits.length - 1 } : undefined;
}

/** A decimal that has the first places of the node's value. */
function toPlaces(node: Node, places: number, rest: Rest, scope: Scope): IntegerTerm {
  const exact = (each: Node): IntegerTerm => expectTerm(scope.term(each), 'integer');
  if (!hasQuotient(node)) return exact(node);
  if (node.kind === 'cast') return toPlaces(node.source, places, rest, scope);
  if (node.kind === 'choice') {
    const { conditions, values } = scope.branches(node, (value) => toPlaces(value, places, rest, scope));
    return expectTerm(choose(conditions, values), 'integer');
  }
  const { operator, left, right } = node as NodeOf<'arithmetic'>;
  if (operator === '*') {
    const { value, zeros } = present(asShift(node as NodeOf<'arithmetic'>));
    return decimalArithmetic('*', toPlaces(value, places + zeros, rest, scope), exact(value === left ? right : left));
  }
  const divisor = exact(right);
  if (scope.host.divideByZero === 'fail' && mayBeZero(divisor)) refuse('a division that must fail on zero');
  return quotient(exact(left), divisor, places, rest);
}

function quotient(left: IntegerTerm, right: IntegerTerm, places: number, rest: Rest): IntegerTerm {
  const dividend = atScale(left, Math.max(left.scale, right.scale + places));
  const divisor = atScale(right, dividend.scale - places);
  // With a larger divisor, what is cut could be so little, or so nearly a unit, that ECL's own rounding would lose it.
  if (magnitude(divisor) * powerOfTen(places) >= powerOfTen(DECIMAL_SIDE_DIGITS)) refuse('division of long decimals');
  const first = divide('//', dividend, divisor, places);
  if (rest === 'cut') return exactDecimal(first);
  const sign = signOf(divide('%', dividend, divisor));
  const mark = divisor.low < 0n ? multiply(sign, signOf(divisor)) : sign;
  return exactDecimal(add('+', first, { ...mark, scale: places + 1 }));
}
