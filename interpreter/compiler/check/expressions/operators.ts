import {
  and,
  arithmetic,
  call,
  cast,
  compare,
  concatenate,
  constant,
  datum,
  not,
  or,
  retype,
  staticValue,
} from '../../../ir/build.js';
import type { Comparison, Dataset, Node, Typed } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { uncast } from '../../../ir/properties/origin.js';
import { signedValue, withoutSign } from '../../../ir/routines/decimals.js';
import { apply, complementOf, negationOf } from '../../../ir/routines/scalars.js';
import { areIdenticalSets, joinSets, membershipTest } from '../../../ir/routines/sets.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, numbered, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import {
  arithmeticType,
  comparisonType,
  concatenationType,
  negationType,
  type ArithmeticOperator,
} from '../../../language/types/promotion.js';
import {
  BOOLEAN,
  datasetType,
  DECIMAL,
  INTEGER,
  isNumeric,
  isScalar,
  isText,
  OPAQUE,
  setType,
  withLength,
  type DatasetType,
  type ScalarType,
} from '../../../language/types/type.js';
import { negation } from '../../../language/values/arithmetic.js';
import type { Value } from '../../../language/values/value.js';
import type { Between, Binary, Expression, Unary } from '../../syntax/tree.js';
import { ungrouped } from '../binding/groups.js';
import { reviewAssignment, reviewConcatenation, reviewLayout, reviewPair } from '../conversions/assignability.js';
import { checkCast } from '../conversions/casts.js';
import { coerce, coerceAlike, tryDataset, unify } from '../conversions/coerce.js';
import { asType, isTypeEntity } from '../conversions/type-expressions.js';
import { fold, isConstant } from '../core/constant.js';
import { describeEntity, isNode, type Entity } from '../core/entity.js';
import {
  checkCondition,
  checkNumber,
  checkScalar,
  checkSet,
  checkValue,
  expectValue,
  hasType,
  mismatch,
} from '../core/expect.js';
import { check } from '../core/recursion.js';
import type { Scope } from '../core/scope.js';
import { combineLayouts } from '../records/records.js';
import { dictionaryKey } from './subscripts.js';

export function checkUnary({ operator, operand: syntax }: Unary, scope: Scope): Node {
  if (operator === 'NOT' && !isNumber(check(syntax, scope))) return not(checkCondition(syntax, scope));
  const value = checkNumber(syntax, scope);
  if (operator === '+') return value;
  const type = operator === '-' ? negationType(value.type) : value.type.kind === 'integer' ? value.type : INTEGER;
  const operand = cast(value, type);
  if (operator !== '-') return call(apply, type, call(complementOf, OPAQUE, datum(type)), operand);
  // A negative literal stays a constant, so that inline data with one is still plain data.
  if (operand.kind === 'constant') return asOwnType(constant(negation(type)(operand.value as Value), type));
  return asOwnType(call(apply, type, call(negationOf, OPAQUE, datum(type)), signedValue(operand)));
}

function isNumber(entity: Entity): boolean {
  return isNode(entity) && isNumeric(entity.type);
}

/** A result that may be negative although its type is UDECIMAL loses its sign: see `withoutSign`. */
function asOwnType(result: Node): Node {
  const { type } = result;
  if (type.kind !== 'decimal' || type.signed) return result;
  const stored = call(withoutSign, type, result);
  return isConstant(result) ? fold(stored) : stored;
}

export function checkBinary(syntax: Binary, scope: Scope): Entity {
  const { operator, span } = syntax;
  const left = check(syntax.left, scope);
  if (left.kind === 'layout' && (operator === 'AND' || operator === 'OR' || operator === '-')) {
    return combineLayouts(left, operator, syntax.right, scope, span);
  }
  if (isTypeEntity(left) && (operator === '-' || operator === '+')) {
    return checkCast(asType(left, span), { kind: 'unary', operator, operand: syntax.right, span }, scope);
  }
  switch (operator) {
    case 'AND':
    case 'OR':
      return (operator === 'AND' ? and : or)(checkCondition(syntax.left, scope), checkCondition(syntax.right, scope));
    case 'IN':
      return checkMembership(syntax, scope);
    case '=':
    case '<>':
    case '<':
    case '<=':
    case '>':
    case '>=':
    case '<=>':
      return checkComparison(
        operator,
        expectValue(left, syntax.left.span),
        checkValue(syntax.right, scope),
        span,
        scope,
      );
    default:
      if (isNode(left) && !isScalar(left.type) && left.type !== OPAQUE) return combineCollections(left, syntax, scope);
      if (operator === '&&') return mismatch('a dataset', left, syntax.left.span, "ECL writes AND for '&&'.");
      return combineScalars(operator, checkScalar(syntax.left, scope), checkScalar(syntax.right, scope), syntax, scope);
  }
}

export function checkBetween({ value, low, high, span }: Between, scope: Scope): Node {
  const subject = checkScalar(value, scope);
  return and(
    compareValues('>=', subject, checkScalar(low, scope), span),
    compareValues('<=', subject, checkScalar(high, scope), span),
  );
}

function checkComparison(operator: Comparison, left: Node, right: Node, span: Span, scope: Scope): Node {
  const result = numbered(C.differentTypes, ['layout-mismatch'], () => compareValues(operator, left, right, span));
  reviewPair(left.type, right.type, span, scope, C.incompatibleTypes);
  // To compare the two, the platform makes the BOOLEAN a number, which it does not do without a cast.
  if (isNumeric(left.type) && right.type === BOOLEAN)
    reviewAssignment(BOOLEAN, left.type, span, scope, C.incompatibleTypes, 'One side');
  if (isNumeric(right.type) && left.type === BOOLEAN)
    reviewAssignment(BOOLEAN, right.type, span, scope, C.incompatibleTypes, 'One side');
  reviewLayout(right.type, left.type, 'types', span, scope, C.differentTypes);
  return result;
}

/** Compares two values after converting them to a common type. */
export function compareValues(operator: Comparison, left: Node, right: Node, span: Span): Node {
  if (isScalar(left.type) && isScalar(right.type)) {
    const type = typeForComparing(left.type, right.type, span);
    return compare(operator, cast(left, type), cast(right, type));
  }
  const flat = [left, right].map((value) => (hasType(value, 'dataset') ? ungrouped(value) : value));
  const [a, b] = unify(flat, [{ span }, { span }], { padText: false });
  if (a?.type.kind === 'action' || a?.type.kind === 'transform') mismatch('a value to compare', left, span);
  if (a && b && (operator === '=' || operator === '<>') && areComparedAsBytes(a, b)) {
    const equal = call(areIdenticalSets, BOOLEAN, a, b);
    return operator === '=' ? equal : not(equal);
  }
  return compare(operator, present(a), present(b));
}

/** Sets of text are equal only if trailing blanks agree too, unless both are written out, and so go item by item. */
function areComparedAsBytes(a: Node, b: Node): boolean {
  const element = a.type.kind === 'set' ? a.type.element : undefined;
  return element !== undefined && isText(element) && ![a, b].map(uncast).every(isWrittenOut);
}

/** The platform's compiler puts the value of a function that is marked FOLD in place of its call. */
function isWrittenOut(set: Node): boolean {
  return set.kind === 'list' || (op.callFoldableExternal.is(set) && set.parts.args.every(isConstant));
}

function typeForComparing(a: ScalarType, b: ScalarType, span: Span): ScalarType {
  if (isText(a) !== isText(b)) {
    const [left, right] = [a, b].map((type) => describeEntity(constant(undefined, type)));
    fail('type-mismatch', `Cannot compare ${present(left)} with ${present(right)}.`, span, {
      hint: 'Cast one of them, with (STRING) or (INTEGER) for instance.',
      number: C.incompatibleTypes,
    });
  }
  return comparisonType(a, b);
}

function combineScalars(
  operator: ArithmeticOperator,
  left: Typed<ScalarType>,
  right: Typed<ScalarType>,
  syntax: Binary,
  scope: Scope,
): Node {
  if (operator === '+' && (isText(left.type) || isText(right.type))) {
    reviewConcatenation(left.type, right.type, syntax.span, scope);
    const type = concatenationType(left.type, right.type);
    const part = (value: Node): Node => cast(value, withLength(type, undefined));
    return concatenate(type, part(left), part(right));
  }
  if (left.type === BOOLEAN && right.type === BOOLEAN && (operator === '&' || operator === '|'))
    return (operator === '&' ? and : or)(left, right);
  for (const [operand, { span }] of [
    [left, syntax.left],
    [right, syntax.right],
  ] as const) {
    if (!isNumeric(operand.type)) mismatch(`a number for '${operator}'`, operand, span, undefined, numberFor(operator));
  }
  return calculate(operator, left, right);
}

/** The platform's number for an operand that is not a number. */
function numberFor(operator: ArithmeticOperator): number {
  if (operator === '/') return C.incompatibleTypes;
  return ['+', '-', '*'].includes(operator) ? C.expectedNumber : C.expectedInteger;
}

/** Arithmetic with the platform's promotions. */
export function calculate(operator: ArithmeticOperator, left: Typed<ScalarType>, right: Typed<ScalarType>): Node {
  const type = arithmeticType(operator, left.type, right.type);
  const operandType = type.kind === 'decimal' ? DECIMAL : type;
  // The platform's compiler folds this away, so that it is never -0.0.
  const isZero = (operand: Node): boolean => staticValue(operand) === 0;
  if (operator === '*' && type.kind === 'real' && (isZero(left) || isZero(right))) return constant(0, type);
  const result = arithmetic(
    operator,
    type,
    cast(left, operandType),
    cast(right, operator === '<<' || operator === '>>' ? INTEGER : operandType),
  );
  const canBeNegative = operator === '-' || signedValue(left) !== left || signedValue(right) !== right;
  return canBeNegative ? asOwnType(result) : result;
}

function combineCollections(
  left: Node,
  { operator, left: leftSyntax, right: rightSyntax }: Binary,
  scope: Scope,
): Node {
  const right = checkValue(rightSyntax, scope);
  if (operator === '+' && left.type.kind === 'dictionary') {
    return op.mergeDictionaries.make(left.type, {
      record: left.type.record,
      left,
      right: coerce(right, left.type, rightSyntax.span, { number: C.layoutsDiffer }),
    });
  }
  if (operator === '+' && left.type.kind === 'set' && right.type.kind === 'set') {
    const [a, b] = unify([left, right], [leftSyntax, rightSyntax], { padText: false });
    return call(joinSets, present(a).type, present(a), present(b));
  }
  const first = tryDataset(left);
  if (!first || !['+', '&', '&&', '-'].includes(operator))
    return mismatch(`a number for '${operator}'`, left, leftSyntax.span);
  if (operator !== '-') return appendDatasets([first, right], [leftSyntax, rightSyntax], scope);
  const type = datasetType(first.type.record);
  return op.subtract.make(type, {
    input: ungrouped(first),
    excluded: coerceAlike(right, type, rightSyntax.span, scope, C.layoutsDiffer),
    record: type.record,
  });
}

/** The result is grouped if every part is. */
export function appendDatasets(
  parts: readonly [Dataset, ...Node[]],
  places: readonly Expression[],
  scope: Scope,
): Dataset {
  const grouped = parts.every((part) => part.type.kind === 'dataset' && part.type.grouped);
  const type: DatasetType = datasetType(parts[0].type.record, grouped);
  return op.append.make(type, {
    inputs: parts.map((part, index) => coerceAlike(part, type, present(places[index]).span, scope, C.layoutsDiffer)),
  });
}

function checkMembership({ left, right, span }: Binary, scope: Scope): Node {
  const collection = check(right, scope);
  if (hasType(collection, 'dictionary'))
    return op.hasKey.make(BOOLEAN, {
      dictionary: collection,
      key: dictionaryKey(collection.type, [left], scope, span),
    });
  if (hasType(collection, 'dataset'))
    mismatch('a set', collection, right.span, 'Make a set of one field with SET(dataset, field).');
  const [value, set] = [checkScalar(left, scope), checkSet(right, scope)];
  const element = set.type.element ?? value.type;
  if (!isScalar(element)) mismatch('a set of single values', set, right.span);
  const type = numbered(C.syntax, ['type-mismatch'], () => typeForComparing(value.type, element, span));
  reviewPair(value.type, element, span, scope, C.syntax);
  // The test is a node of its own, so that a set which does not depend on the row is indexed once.
  const test = call(
    membershipTest,
    OPAQUE,
    set.type.element ? cast(set, setType(type)) : retype(set, setType(type)),
    type,
  );
  return call(apply, BOOLEAN, test, cast(value, type));
}
