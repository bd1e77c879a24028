import { arithmetic, call, cast, cleared, integerConstant, list, staticValue } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { commonPrefix, substring, substringOf } from '../../../ir/routines/scalars.js';
import { element, elementRange } from '../../../ir/routines/sets.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, present, refusal } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { counted } from '../../../language/diagnostics/words.js';
import {
  datasetType,
  INTEGER,
  isScalar,
  isText,
  OPAQUE,
  STRING,
  stringType,
  unicodeType,
  withLength,
  type DictionaryType,
  type TextType,
  type Type,
} from '../../../language/types/type.js';
import { searchRecord } from '../../../language/values/dictionary.js';
import type { Expression, Index, Range } from '../../syntax/tree.js';
import { ungrouped } from '../binding/groups.js';
import { checkAs, coerce, isEmptySet, sameShape } from '../conversions/coerce.js';
import { firstPosition } from '../conversions/dataset-sets.js';
import { fold } from '../core/constant.js';
import { checkInteger, checkValue, hasType, mismatch } from '../core/expect.js';
import type { Scope } from '../core/scope.js';

export function checkIndex({ object, items, span }: Index, scope: Scope): Node {
  const target = checkValue(object, scope);
  if (hasType(target, 'dictionary')) {
    const { record } = target.type;
    return op.lookUp.make(record, {
      dictionary: target,
      key: dictionaryKey(target.type, items, scope, span),
      missing: cleared(record),
    });
  }
  if (items[1])
    fail('argument-count', 'Only a dictionary takes more than one subscript.', items[1].span, { number: C.syntax });
  const position = checkPosition(present(items[0]), scope);
  if (hasType(target, 'dataset'))
    return op.nthRow.make(target.type.record, {
      input: ungrouped(target),
      position,
      outOfRange: cleared(target.type.record),
    });
  if (hasType(target, 'set')) {
    if (!target.type.element) refuseUntypedSet(target, object.span, scope);
    const type = target.type.element ?? INTEGER;
    const fromOne = firstPosition(target) === 1 ? position : arithmetic('+', INTEGER, position, integerConstant(1));
    return call(element, type, target, fromOne, cleared(type));
  }
  return slice(asText(target, object.span), position, position);
}

/** `text[1.2]` is usually a slip for `text[1..2]`. */
function checkPosition(syntax: Expression, scope: Scope): Node {
  const position = checkInteger(syntax, scope);
  if (syntax.kind === 'number' && checkValue(syntax, scope).type.kind !== 'integer') {
    const details = { number: C.fractionalSubscript, hint: 'For a range, write just two dots between whole numbers.' };
    scope.compiler.warn(
      refusal('fractional-subscript', 'The fraction of this position is dropped.', syntax.span, details),
    );
  }
  return position;
}

function refuseUntypedSet(set: Node, span: Span, scope: Scope): void {
  const [reason, number] = isEmptySet(set)
    ? ['This empty set has no type, so its elements have none.', C.unknownElementType]
    : ['ALL has no element at any position.', C.indexingAll];
  if (scope.isEager)
    scope.compiler.warn(
      refusal('untyped-set', reason, span, { number, hint: 'Declare the set as a SET OF some type.' }),
    );
}

export function checkRange({ object, from, to, common }: Range, scope: Scope): Node {
  const target = checkValue(object, scope);
  const first = from ? checkInteger(from, scope) : integerConstant(1);
  const last = to ? (hasType(target, 'dataset') ? checkInteger : checkPosition)(to, scope) : undefined;
  if (hasType(target, 'dataset'))
    return op.rowRange.make(datasetType(target.type.record), { input: ungrouped(target), first, last });
  if (hasType(target, 'set')) return call(elementRange, target.type, target, first, last);
  const text = slice(asText(target, object.span), first, last);
  return common ? call(commonPrefix, text.type, text) : text;
}

function asText(value: Node, span: Span): Typed<TextType> {
  if (isText(value.type)) return value as Typed<TextType>;
  return isScalar(value.type)
    ? cast(value, STRING)
    : mismatch('a string, a set, a dataset or a dictionary', value, span);
}

function slice(text: Typed<TextType>, from: Node, to: Node | undefined): Node {
  const [first, last] = [fold(from), to && fold(to)];
  const end = last ? staticValue(last) : text.type.length;
  const known = first.kind === 'constant' && end !== undefined ? Number(end) - Number(first.value) + 1 : 0;
  const isOrdinary = first.kind !== 'constant' || Number(first.value) >= 1;
  const length = !isOrdinary ? undefined : known > 0 ? known : from === to ? 1 : undefined;
  let type = withLength(text.type, length);
  if (text.type.kind === 'varstring') type = stringType('string');
  if (text.type.kind === 'varunicode') type = unicodeType('unicode', undefined, text.type.locale);
  return call(substring, type, call(substringOf, OPAQUE, text.type), text, first, last);
}

/** The key fields of a dictionary as a row, from their values or from one row. */
export function dictionaryKey(
  { record }: DictionaryType,
  items: readonly Expression[],
  scope: Scope,
  span: Span,
): Node {
  const type = searchRecord(record);
  const [only] = items;
  if (only && items.length === 1 && only.kind !== 'record') {
    const value = checkValue(only, scope);
    const isWholeKey =
      type.fields[0]?.type.kind !== 'record' || (hasType(value, 'record') && sameShape(searchRecord(value.type), type));
    if (hasType(value, 'record') && isWholeKey) return coerce(value, type, only.span, { byName: true });
  }
  if (items.length !== type.fields.length) {
    fail(
      'argument-count',
      `The key of this dictionary has ${counted(type.fields.length, 'field')}, but was given ${items.length}.`,
      span,
      { number: items.length > type.fields.length ? C.tooManyValues : C.tooFewValues },
    );
  }
  const coerceKey = (item: Expression, keyType: Type): Node =>
    checkAs(item, keyType, scope, undefined, { number: C.valueDoesNotFitField });
  return list(
    type,
    items.map((item, index) => coerceKey(item, present(type.fields[index]).type)),
  );
}
