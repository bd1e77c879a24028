/** The arguments that INDEX and BUILD share: the records of the keys and the payload, and the file name. */
import { activate, type ActiveDataset } from '../../../compiler/check/binding/current-rows.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import { clearedField, makeRow } from '../../../compiler/check/conversions/row-literals.js';
import type { BuiltinCall, Options } from '../../../compiler/check/core/builtin.js';
import type { Column, Layout } from '../../../compiler/check/core/entity.js';
import { checkLayout, checkTransformValue, hasType } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { hasFilePosition } from '../../../compiler/check/datasets/indexes.js';
import { relocateFormulas } from '../../../compiler/check/records/field-attributes.js';
import { makeLayout } from '../../../compiler/check/records/records.js';
import { rowFrom } from '../../../compiler/check/records/transforms.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import { constant, field } from '../../../ir/build.js';
import type { Dataset, Typed } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { typeName } from '../../../language/types/names.js';
import { datasetType, fieldIndex, UNSIGNED, type RecordType } from '../../../language/types/type.js';
import { sizeRange } from '../../../language/values/layout.js';
import { reviewIndexFields } from './refusals.js';

export interface IndexShape {
  readonly layout: Layout;
  readonly keyCount: number;
  readonly source: (() => Dataset) | undefined;
}

/** Takes `keys [, payload]`, leaving the file name. `base` is the dataset whose fields they may name. */
export function checkIndexShape(
  base: Dataset | undefined,
  options: Options<'FILEPOSITION'>,
  args: BuiltinCall,
): IndexShape {
  const active = base && activate(args.scope, ungrouped(base));
  const scope = active?.scope ?? args.scope;
  const hasPosition = hasFilePosition(options, scope);
  const keySyntax = args.remaining > 1 ? args.optional() : undefined;
  const keys = keySyntax
    ? checkLayout(keySyntax, scope)
    : wholeLayout(active ?? args.reject(`${args.name} needs a RECORD and a file name.`));
  const second = args.remaining > 1 ? args.optional() : undefined;
  const isTransform = second !== undefined && !isEmptyRecord(second) && hasType(check(second, scope), 'transform');
  const payload = second && !isTransform ? payloadColumns(second, scope) : undefined;
  const layout = asStored(payload ? withPayload(keys, payload, hasPosition) : keys);
  const keyCount = payload ? keys.columns.length : (keys.type.keyCount ?? defaultKeyCount(layout, hasPosition));
  requireKeyable(layout, keyCount, keySyntax?.span ?? args.span);
  reviewIndexFields(layout.type, keyCount, keySyntax?.span ?? args.span, args);
  const source = (): Dataset => {
    const rows = present(active);
    const row = isTransform ? checkTransformValue(second, scope) : indexRow(layout, rows.row, args.span);
    return op.project.make(datasetType(layout.type), { input: rows.dataset, transform: rows.lambda(row) });
  };
  return { layout, keyCount, source: active && source };
}

/** The rows of an index from a dataset that it was not declared with. Fields are matched by name. */
export function indexRowsFrom(input: Dataset, { columns }: Layout, scope: Scope, span: Span): Dataset {
  const active = activate(scope, ungrouped(input));
  const byName = columns.map((column) => {
    const keepsValue =
      column.value?.free.length === 0 && fieldIndex(input.type.record, column.field.name) === undefined;
    return keepsValue ? column : { field: column.field };
  });
  const row = indexRow(makeLayout(byName), active.row, span);
  return op.project.make(datasetType(row.type), { input: active.dataset, transform: active.lambda(row) });
}

function wholeLayout({ row }: ActiveDataset): Layout {
  const columns = row.type.fields.map((each, index) => ({ field: each, value: field(row, index) }));
  return makeLayout(columns, row.type.keyCount);
}

function isEmptyRecord(syntax: Expression): boolean {
  return syntax.kind === 'record' && syntax.members.length === 0 && !syntax.base;
}

function payloadColumns(syntax: Expression, scope: Scope): readonly Column[] {
  return isEmptyRecord(syntax) ? [] : checkLayout(syntax, scope).columns;
}

/** A payload passes over the fields that are keys. Unless it ends in an integer, the platform adds one. */
function withPayload(keys: Layout, payload: readonly Column[], hasPosition: boolean): Layout {
  const added = payload.filter((column) => fieldIndex(keys.type, column.field.name) === undefined);
  const positions = payload.map(
    (column) => fieldIndex(keys.type, column.field.name) ?? keys.columns.length + added.indexOf(column),
  );
  const columns = [
    ...keys.columns,
    ...added.map((column) => ({ ...column, field: relocateFormulas(column.field, positions) })),
  ];
  const last = added.at(-1)?.field;
  if (!hasPosition || (last?.type.kind === 'integer' && !last.presentWhen)) return makeLayout(columns);
  const earlier = columns.filter((column) => column.field.name.startsWith('__internal_fpos')).length;
  const name = `__internal_fpos${earlier === 0 ? '' : earlier + 1}__`;
  return makeLayout([...columns, { field: { name, type: UNSIGNED }, value: constant(0, UNSIGNED) }]);
}

function asStored({ columns, type }: Layout): Layout {
  const stored = columns.map((column) => ({ ...column, field: { ...column.field, virtual: undefined } }));
  return makeLayout(stored, undefined, type.maxLength);
}

/** Without a payload, an integer at the end is taken for the file position. */
function defaultKeyCount({ type: { fields } }: Layout, hasPosition: boolean): number {
  const endsInPosition = hasPosition && fields.length > 1 && fields.at(-1)?.type.kind === 'integer';
  return fields.length - Number(endsInPosition);
}

function requireKeyable({ type }: Layout, keyCount: number, span: Span): void {
  for (const { name, type: keyType } of type.fields.slice(0, keyCount)) {
    const { min, max } = sizeRange(keyType);
    if (min === max) continue;
    fail(
      'bad-key',
      `The field ${name} is a ${typeName(keyType)}, and the keys of an index must have a fixed size.`,
      span,
      {
        hint: `Give it a size, as in {STRING20 ${name} := ${name}}, or move it to the payload.`,
        number: C.badIndexField,
      },
    );
  }
}

/** Each field has the value that the layout gives it, or else that of the source's field of its name. */
function indexRow({ type, columns }: Layout, source: Typed<RecordType>, span: Span): Typed<RecordType> {
  const values = columns.map((column) => {
    const { name, cleared } = column.field;
    const isInSource = fieldIndex(source.type, name) !== undefined;
    if (column.value) return column.value;
    if (!isInSource && cleared) return clearedField(column.field);
    if (!isInSource) fail('missing-field', `The dataset has no field ${name} for the index.`, span);
    return field(rowFrom(makeLayout([{ field: { name, type: column.field.type } }]), [source], span), 0);
  });
  return makeRow(type, values);
}
