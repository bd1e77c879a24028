import { cleared, constant, list } from '../../../ir/build.js';
import type { Dataset, Node, Typed } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, numbered } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { counted } from '../../../language/diagnostics/words.js';
import {
  datasetType,
  isScalar,
  setType,
  transformType,
  type Field,
  type RecordType,
  type RowFormula,
} from '../../../language/types/type.js';
import type { Value } from '../../../language/values/value.js';
import type { Expression, List, RecordSyntax } from '../../syntax/tree.js';
import { datasetOfRows } from '../binding/groups.js';
import { constantValue, isConstant } from '../core/constant.js';
import { layoutOf, type Column, type Layout } from '../core/entity.js';
import { checkValue, expectValue, hasType } from '../core/expect.js';
import { check } from '../core/recursion.js';
import type { Scope } from '../core/scope.js';
import { reviewAssignment } from './assignability.js';
import { checkAs, coerce, coerceAlike } from './coerce.js';
import { withEarlierFields } from './earlier-fields.js';

/** A row from the values of all its fields. */
export function makeRow(type: RecordType, values: readonly Node[]): Typed<RecordType> {
  const kept = values.map((value, index) => {
    const count = type.fields[index]?.keptRows;
    return count === undefined ? value : op.choosen.make(value.type, { input: value, count, start: 1 });
  });
  const row = list(type, kept);
  const hasFormulas = type.fields.some((each) => each.presentWhen ?? each.storedCount ?? each.alien ?? each.lengthSize);
  return hasFormulas ? op.applyFormulas.make(type, { row, record: type }) : row;
}

/** `[{1, 'a'}, {2, 'b'}]`. An item may also be a row, a transform, or a bare value for the first field. */
export function checkInlineRows({ items }: List, layout: Layout, scope: Scope): Dataset {
  const { type } = layout;
  const rows = items.map((item) => {
    if (item.kind === 'record') return checkRowLiteral(item, layout, scope);
    const entity = check(item, scope);
    const value = entity.kind === 'layout' ? rowOfLayout(entity, item.span) : expectValue(entity, item.span);
    if (hasType(value, 'transform')) return coerce(value, transformType(type), item.span);
    if (hasType(value, 'record')) return coerceAlike(value, type, item.span, scope, C.recordMismatch);
    const row = numbered(C.setNeedsOneField, ['too-few-values'], () => fillRow([item], layout, scope, item.span));
    const [only, other] = type.fields;
    if (only && !other && isScalar(only.type))
      reviewAssignment(value.type, only.type, item.span, scope, C.setDoesNotFitField);
    return row;
  });
  if (rows.every((row) => row.type === type)) return datasetOfRows(type, rows);
  return op.rowsOfSet.make(datasetType(type), { items: list(setType(transformType(type)), rows) });
}

/** `{1, 'a'}` as the values of a row. */
export function checkRowLiteral({ members, span }: RecordSyntax, layout: Layout, scope: Scope): Typed<RecordType> {
  const values = members.flatMap((member) => {
    if (member.kind === 'payload') return [];
    if (member.kind === 'field' && member.value && !member.name) return [member.value];
    return fail(
      'syntax',
      'Expected a value: a row lists the values of its fields, in order and without names.',
      member.span,
    );
  });
  return fillRow(values, layout, scope, span);
}

function fillRow(values: readonly Expression[], layout: Layout, scope: Scope, span: Span): Typed<RecordType> {
  const remaining = values.toReversed();
  const row = takeRow(remaining, layout, scope, span);
  const extra = remaining.at(-1);
  if (extra)
    fail(
      'too-many-values',
      `This row has more values than its ${counted(layout.columns.length, 'field')}.`,
      extra.span,
      { number: C.tooManyValues },
    );
  return row;
}

/** Takes values from the end of `remaining`. Those of a nested record may be written without their own braces. */
function takeRow(remaining: Expression[], layout: Layout, scope: Scope, span: Span): Typed<RecordType> {
  const values: Node[] = [];
  // No values are written for an IFBLOCK whose condition the values before it make false.
  const isKnownAbsent = (condition: RowFormula): boolean =>
    values.every(isConstant) && condition.evaluate(values.map((each) => constantValue(each, span))) === false;
  const take = ({ field, value, layout: nested }: Column): Node => {
    if (field.presentWhen && isKnownAbsent(field.presentWhen)) return cleared(field.type);
    const next = remaining.at(-1);
    if (!next && value) return withEarlierFields(value, layout.type.fields, values);
    if (field.type.kind === 'record' && !(next && isWholeRow(next, scope))) {
      return takeRow(remaining, nested ?? layoutOf(field.type), scope, span);
    }
    if (next) {
      remaining.pop();
      return checkAs(next, field.type, scope, nested, { anyScalar: true, number: C.valueDoesNotFitField });
    }
    if (field.cleared) return clearedField(field);
    if (field.presentWhen) return cleared(field.type);
    fail('too-few-values', `This row has no value for the field ${field.name}.`, span, {
      hint: `Give one, or give ${field.name} a default in the RECORD with :=.`,
      number: C.tooFewValues,
    });
  };
  for (const column of layout.columns) values.push(take(column));
  return makeRow(layout.type, values);
}

function isWholeRow(syntax: Expression, scope: Scope): boolean {
  if (syntax.kind === 'record' || syntax.kind === 'list') return syntax.kind === 'record' || syntax.items.length === 0;
  const { kind } = checkValue(syntax, scope).type;
  return kind === 'record' || kind === 'transform';
}

/** What a field holds when it is cleared: its DEFAULT, or the type's. */
export function clearedField({ type, cleared: formula }: Field): Node {
  return formula ? constant(formula.evaluate([]) as Value, type) : cleared(type);
}

export function rowOfLayout(
  { type, columns }: Layout,
  span: Span,
  hint = 'Give it one with :=, or use PROJECT to copy fields by name.',
): Typed<RecordType> {
  const values = columns.map(({ field: target, value, layout }) => {
    if (value) return value;
    if (layout && target.type.kind === 'record') return rowOfLayout(layout, span, hint);
    if (target.cleared) return clearedField(target);
    return fail('missing-field', `The field ${target.name} has no value.`, span, {
      hint,
      number: C.fieldWithoutValue,
    });
  });
  return makeRow(type, values);
}
