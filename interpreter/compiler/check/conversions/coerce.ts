import { cast, cleared, field, lambda, list, retype, variable } from '../../../ir/build.js';
import type { Dataset, Node, Typed } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { commonType } from '../../../language/types/promotion.js';
import {
  datasetType,
  fieldIndex,
  isNumeric,
  isScalar,
  isString,
  isText,
  isUnicode,
  recordOf,
  setType,
  withLength,
  type DatasetType,
  type Field,
  type RecordType,
  type ScalarType,
  type SetType,
  type Type,
} from '../../../language/types/type.js';
import type { Expression } from '../../syntax/tree.js';
import { datasetOfRows, ungrouped } from '../binding/groups.js';
import { describeType, layoutOf, type Layout } from '../core/entity.js';
import { checkValue, hasType, neverReturns } from '../core/expect.js';
import type { Scope } from '../core/scope.js';
import { reviewAssignment, reviewGrouping, reviewLayout } from './assignability.js';
import { checkInlineRows, checkRowLiteral, makeRow } from './row-literals.js';
import { joinedSets } from './set-literals.js';

export interface Leniency {
  /** A grouped dataset stays grouped, whatever the type says. */
  readonly keepGroups?: boolean;
  /** A row may have more fields than the type, as when a derived layout is passed to a function. */
  readonly byName?: boolean;
  /** Any scalar converts to any other, as in an inline dataset. */
  readonly anyScalar?: boolean;
  /** The platform's number for a value that does not fit. With it, `checkAs` also reports one that fits only here. */
  readonly number?: number;
}

/** Checks an expression where a type is wanted. The type says how to read `{…}` and `[…]`. */
export function checkAs(syntax: Expression, type: Type, scope: Scope, layout?: Layout, leniency: Leniency = {}): Node {
  if (type.kind === 'record' && syntax.kind === 'record')
    return checkRowLiteral(syntax, layout ?? layoutOf(type), scope);
  if (type.kind === 'dataset' && syntax.kind === 'list')
    return syntax.items.length === 0 && type.grouped
      ? list(type, [])
      : checkInlineRows(syntax, layout ?? layoutOf(type.record), scope);
  if (type.kind === 'dictionary' && syntax.kind === 'list') {
    return op.makeDictionary.make(type, {
      record: type.record,
      rows: checkInlineRows(syntax, layout ?? layoutOf(type.record), scope),
    });
  }
  if (type.kind === 'set' && type.element && syntax.kind === 'list') {
    const { element } = type;
    const isSet = (item: Expression): boolean =>
      isScalar(element) && !['number', 'string'].includes(item.kind) && hasType(checkValue(item, scope), 'set');
    const elements = (items: readonly Expression[]): Typed<SetType> =>
      list(
        type,
        items.map((item) => checkAs(item, element, scope, undefined, leniency)),
      );
    if (!syntax.items.some(isSet)) return elements(syntax.items);
    return joinedSets(
      syntax.items.map((item) =>
        isSet(item) ? (checkAs(item, type, scope, layout, leniency) as Typed<SetType>) : elements([item]),
      ),
    );
  }
  const value = checkValue(syntax, scope);
  const legacy = !leniency.anyScalar && asLegacyBoolean(value, type, syntax.span, scope);
  if (legacy) return legacy;
  const converted = coerce(value, type, syntax.span, leniency);
  const { anyScalar = false, number } = leniency;
  if (number !== undefined) {
    if (anyScalar) reviewLayout(value.type, type, 'derived', syntax.span, scope, number);
    else reviewAssignment(value.type, type, syntax.span, scope, number);
    if (leniency.keepGroups) reviewGrouping(value.type, type, syntax.span, scope, number);
  }
  return converted;
}

/** Rows for an operator that gives the layout which it takes, or that takes several datasets of one layout. */
export function coerceAlike<T extends Type>(value: Node, type: T, span: Span, scope: Scope, number: number): Typed<T> {
  // Where only the types must agree, the fields correspond by position, whatever their names.
  const likeness = number === C.layoutsDiffer ? 'types' : 'same';
  const converted = coerce(likeness === 'types' ? withNamesOf(type, value) : value, type, span, { number });
  reviewLayout(value.type, type, likeness, span, scope, number);
  return converted;
}

function withNamesOf(model: Type, value: Node): Node {
  const [from, to] = [recordOf(value.type), recordOf(model)];
  const isMoved = ({ name }: Field, index: number): boolean => (fieldIndex(present(to), name) ?? index) !== index;
  if (!from || !to || !sameShape(from, to) || !from.fields.some(isMoved)) return value;
  if (value.type.kind === 'dataset') return retype(value, datasetType(to, value.type.grouped));
  return value.type.kind === 'record' && model.kind === 'record' ? retype(value, to) : value;
}

/** An integer may be given where a BOOLEAN is declared, with a warning. */
export function asLegacyBoolean(value: Node, type: Type, span: Span, scope: Scope): Node | undefined {
  if (type.kind !== 'boolean' || value.type.kind !== 'integer') return undefined;
  scope.compiler.warn({
    severity: 'warning',
    code: 'integer-as-boolean',
    number: C.incompatibleTypes,
    message: `A BOOLEAN is expected here, so ${describeType(value.type)} counts as TRUE unless it is 0.`,
    hint: 'Write TRUE or FALSE, or a comparison such as n != 0.',
    span,
  });
  return cast(value, type);
}

/** Applies the conversions that need no cast. */
export function coerce<T extends Type>(value: Node, type: T, span: Span, leniency: Leniency = {}): Typed<T> {
  const converted = convert(value, type, leniency);
  if (converted) return converted;
  const { number = C.incompatibleTypes } = leniency;
  const [from, to] = [recordOf(value.type), recordOf(type)];
  if (from && to && (value.type.kind === type.kind || value.type.kind === 'transform')) {
    fail('layout-mismatch', `The layouts do not match: ${describeDifference(from, to)}.`, span, { number });
  }
  const hint =
    isScalar(value.type) && isScalar(type)
      ? `Convert it with a cast: (${describeType(type).replace(/^an? /, '')}).`
      : undefined;
  return fail('type-mismatch', `Expected ${describeType(type)}, but found ${describeType(value.type)}.`, span, {
    hint,
    number,
  });
}

function convert(value: Node, type: Type, leniency: Leniency): Node | undefined {
  const from = value.type;
  if (from === type) return value;
  if (neverReturns(value)) return retype(value, type);
  if (isEmptySet(value) && type.kind !== 'action') return cleared(type);
  if (isScalar(type) || type.kind === 'set') return isAssignable(from, type, leniency) ? cast(value, type) : undefined;
  if (type.kind === 'dataset') return convertToDataset(value, type, leniency);
  if (type.kind === 'record' && from.kind === 'transform')
    return convert(
      op.toRow.make(from.record, { transformed: value, whenSkipped: cleared(from.record) }),
      type,
      leniency,
    );
  if (type.kind === 'record') return hasType(value, 'record') ? convertRow(value, type, leniency) : undefined;
  const [source, target] = [recordOf(from), recordOf(type)];
  const fits = from.kind === type.kind || (from.kind === 'record' && type.kind === 'transform');
  return fits && source && target && sameShape(source, target) ? retype(value, type) : undefined;
}

export function isEmptySet(node: Node): boolean {
  return node.kind === 'list' && node.type === setType(undefined);
}

function isAssignable(from: Type, to: Type, leniency: Leniency): boolean {
  if (from.kind === 'set' && to.kind === 'set') {
    return (
      !from.element ||
      !to.element ||
      sameShape(from.element, to.element) ||
      isAssignable(from.element, to.element, leniency)
    );
  }
  if (!isScalar(from) || !isScalar(to)) return false;
  if (leniency.anyScalar ?? false) return true;
  return isNumeric(to) ? isNumeric(from) : isText(to) ? isText(from) : from.kind === 'boolean';
}

/** Whether values of one type can be used unchanged as the other: they differ only in names and attributes. */
export function sameShape(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.kind === 'record' && b.kind === 'record') {
    return (
      a.fields.length === b.fields.length &&
      a.fields.every(({ type }, index) => sameShape(type, present(b.fields[index]).type))
    );
  }
  if (a.kind === 'dataset' && b.kind === 'dataset' && a.grouped !== b.grouped) return false;
  return a.kind === b.kind && 'record' in a && 'record' in b && sameShape(a.record, b.record);
}

function convertRow(row: Typed<RecordType>, type: RecordType, leniency: Leniency): Node | undefined {
  const named = type.fields.map(({ name }) => fieldIndex(row.type, name));
  const inOrder = named.every((index, position) => index === undefined || index === position);
  if (inOrder && sameShape(row.type, type)) return retype(row, type);
  if (!leniency.byName && row.type.fields.length !== type.fields.length) return undefined;
  const values = type.fields.map((target, position) => {
    const index = named[position];
    return index === undefined ? undefined : convert(field(row, index), target.type, leniency);
  });
  if (values.every((value) => value !== undefined)) return makeRow(type, values);
  return sameShape(row.type, type) ? retype(row, type) : undefined;
}

function convertToDataset(value: Node, type: DatasetType, leniency: Leniency): Node | undefined {
  const rows = tryDataset(value);
  if (!rows) return undefined;
  const input = type.grouped || leniency.keepGroups ? rows : ungrouped(rows);
  if (type.grouped && !input.type.grouped) return undefined;
  const row = variable('converted', input.type.record, 0);
  const converted = convertRow(row, type.record, leniency);
  if (!converted) return undefined;
  const result = datasetType(type.record, input.type.grouped);
  if (converted === row || converted.kind === 'cast') return retype(input, result);
  const each = (group: Node): Node =>
    op.project.make(datasetType(type.record), { input: group, transform: lambda([row], converted) });
  if (!result.grouped) return each(input);
  const group = variable('converted', datasetType(input.type.record), 0);
  return op.mapGroups.make(result, { input, operator: lambda([group], each(group)) });
}

/** A dataset, or a row, a transform or a set of either as a dataset. */
export function tryDataset(value: Node): Dataset | undefined {
  const { type } = value;
  if (hasType(value, 'dataset')) return value;
  if (type.kind === 'record') return datasetOfRows(type, [value]);
  if (type.kind === 'transform')
    return op.rowsOfSet.make(datasetType(type.record), { items: list(setType(type), [value]) });
  const element = type.kind === 'set' ? type.element : undefined;
  const record = element?.kind === 'transform' ? element.record : element;
  return record?.kind === 'record' ? op.rowsOfSet.make(datasetType(record), { items: value }) : undefined;
}

export function asDataset(value: Node): Dataset {
  return present(tryDataset(value));
}

function describeDifference(found: RecordType, wanted: RecordType): string {
  for (const [index, target] of wanted.fields.entries()) {
    const source = found.fields[fieldIndex(found, target.name) ?? -1];
    if (!source) return `the field ${target.name} is missing`;
    if (!sameShape(source.type, target.type))
      return `${target.name} is ${describeType(source.type)}, and not ${describeType(target.type)}`;
    if (found.fields[index] !== source) return `${target.name} is in another position`;
  }
  return `there is an extra field ${found.fields[wanted.fields.length]?.name ?? ''}`;
}

/**
 * Converts the branches of a condition, or the elements of a set, to their common type. Text of differing fixed
 * lengths is padded to the longest if `padText` is set, and otherwise becomes variable in length.
 */
export function unify(
  values: readonly Node[],
  places: readonly { span: Span }[],
  { padText }: { padText: boolean },
): Node[] {
  const typed = values.filter((value) => !neverReturns(value));
  const informative = typed.filter((value) => value.type !== setType(undefined));
  const types = new Set((informative.length > 0 ? informative : typed).map((value) => value.type));
  if (types.size === 0) return [...values];
  const type = [...types].reduce((a, b) => widen(a, b, padText));
  return values.map((value, index) =>
    coerce(value, type, present(places[index]).span, { anyScalar: isText(type) && isNumeric(value.type) }),
  );
}

function widen(a: Type, b: Type, padText: boolean): Type {
  if (a.kind === 'set' && b.kind === 'set' && a.element && b.element) return setType(widen(a.element, b.element, true));
  if (a.kind === 'dataset' && b.kind === 'dataset') return datasetType(a.record, a.grouped && b.grouped);
  if (a.kind === 'record' && b.kind === 'dataset') return b;
  if (!isScalar(a) || !isScalar(b) || (a.kind === 'boolean') !== (b.kind === 'boolean')) return a;
  const common = commonType(a, b);
  const lengthOf = (type: ScalarType): number | undefined =>
    isString(type) || isUnicode(type) ? type.length : undefined;
  return isText(common) && !padText && lengthOf(a) !== lengthOf(b) ? withLength(common, undefined) : common;
}
