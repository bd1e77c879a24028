import { and, field, lambda } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import { declarationOf } from '../../../ir/properties/fields.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { attempt, fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import {
  datasetType,
  isUnicode,
  recordType,
  unicodeType,
  type Field,
  type RecordType,
} from '../../../language/types/type.js';
import {
  keywordOf,
  type Expression,
  type FieldSyntax,
  type RecordMember,
  type RecordSyntax,
} from '../../syntax/tree.js';
import { bind, currentRow } from '../binding/current-rows.js';
import { ungrouped } from '../binding/groups.js';
import { checkAs, sameShape } from '../conversions/coerce.js';
import { earlierFields } from '../conversions/earlier-fields.js';
import { checkType } from '../conversions/type-expressions.js';
import { constantInteger, constantText } from '../core/constant.js';
import { isNode, type Column, type Entity, type Layout } from '../core/entity.js';
import { checkCondition, checkInteger, checkLayout, checkValue, hasType, mismatch } from '../core/expect.js';
import { check } from '../core/recursion.js';
import type { Scope } from '../core/scope.js';
import { requireField } from '../scopes/names.js';
import { reviewUntypedField } from '../scopes/refusals/uses.js';
import { checkFieldAttributes, formulaOf, relocateFormulas } from './field-attributes.js';
import { reviewField, reviewRecord } from './field-refusals.js';

export function makeLayout(columns: readonly Column[], keyCount?: number, maxLength?: number): Layout {
  const fields = columns.map((column) => column.field);
  return { kind: 'layout', type: recordType(fields, keyCount, maxLength), columns };
}

export function checkRecord(syntax: RecordSyntax, scope: Scope): Layout {
  const option = (...keywords: string[]): Expression | undefined => {
    const found = syntax.options.find((each) => keywords.includes(keywordOf(each) ?? ''));
    return found?.kind === 'call' ? found.args[0] : undefined;
  };
  const [locale, maxLength] = [option('LOCALE'), option('MAXLENGTH', 'MAXSIZE')];
  const builder = new RecordBuilder(scope, locale ? constantText(locale, scope) : '');
  const base = syntax.base ? checkLayout(syntax.base, scope) : undefined;
  if (base) builder.inherit(base.columns, syntax.span);
  builder.numberingOffset = syntax.options.length + (base ? 1 - base.columns.length : 0);
  builder.addMembers(syntax.members, []);
  if (builder.columns.length === 0)
    fail('empty-record', 'A RECORD needs at least one field.', syntax.span, { number: C.syntax });
  const layout = makeLayout(
    builder.columns,
    builder.keyCount,
    maxLength ? constantInteger(maxLength, scope) : base?.type.maxLength,
  );
  if (base) scope.compiler.lineage.add(layout.type, base.type);
  reviewRecord(layout.type, syntax.span, scope);
  return layout;
}

/** With one argument these cannot read SELF. Any other call may be to a TYPE structure, which can. */
const TYPE_MAKERS = /^(?:DATASET|DICTIONARY|ROW|RECORDOF|TYPEOF)$/;

class RecordBuilder {
  readonly columns: Column[] = [];
  keyCount: number | undefined;
  /** In numbering the fields that have no name, the platform counts each option, and a base record as one. */
  numberingOffset = 0;
  private readonly names = new Set<string>();

  constructor(
    private readonly scope: Scope,
    private readonly locale: string,
  ) {}

  /** `conditions` are those of the IFBLOCKs around the members. */
  addMembers(members: readonly RecordMember[], conditions: readonly Expression[]): void {
    for (const member of members) {
      if (member.kind === 'payload') this.keyCount = this.columns.length;
      else if (member.kind === 'ifBlock') this.addMembers(member.members, [...conditions, member.condition]);
      else this.addField(member, conditions);
    }
  }

  inherit(columns: readonly Column[], span: Span, shared: Partial<Field> = {}): void {
    const positions: number[] = [];
    for (const column of columns) {
      const { name } = column.field;
      const key = name.toUpperCase();
      // A whole record, or anything after `=>`, adds only the fields that are not there yet.
      if (this.names.has(key) && (columns.length > 1 || this.keyCount !== undefined)) {
        positions.push(this.columns.findIndex((each) => each.field.name.toUpperCase() === key));
        const message = `The record already has a field ${name}, so this one is left out.`;
        if (this.keyCount === undefined)
          this.scope.compiler.warn({
            severity: 'warning',
            code: 'duplicate-field',
            message,
            span,
            number: C.duplicateField,
          });
        continue;
      }
      positions.push(this.columns.length);
      this.add({ ...column, field: { ...relocateFormulas(column.field, positions), ...shared } }, span);
    }
  }

  private addField(syntax: FieldSyntax, conditions: readonly Expression[]): void {
    const { name, value, span } = syntax;
    const isPresent = (scope: Scope): Node => and(...conditions.map((each) => checkCondition(each, scope)));
    const shared = conditions.length > 0 ? { presentWhen: this.formula(span, isPresent) } : {};
    if (name) {
      if (!syntax.type) reviewUntypedField(name, this.scope);
      const column = this.declare(name.text, syntax);
      reviewField(column.field, span, this.scope);
      this.add({ ...column, field: { ...column.field, ...shared } }, name.span);
    } else {
      const expression = present(value ?? undefined);
      this.inherit(this.columnsOf(check(expression, this.scope), expression), span, shared);
    }
  }

  private declare(
    name: string,
    { type: typeSyntax, count, attributes, value: valueSyntax, span }: FieldSyntax,
  ): Column {
    const usesSelf =
      typeSyntax?.kind === 'call' && (typeSyntax.args.length > 1 || !keywordOf(typeSyntax)?.match(TYPE_MAKERS));
    const declared = typeSyntax ? checkType(typeSyntax, usesSelf ? this.withSelf().scope : this.scope) : undefined;
    let type = declared?.type;
    let storedCount: Field['storedCount'];
    if (count) {
      if (type?.kind !== 'record')
        fail('bad-type', 'Only a field of a RECORD type can have a count.', count.span, {
          hint: 'For a list of values, use SET OF.',
        });
      type = datasetType(type);
      storedCount = this.formula(count.span, (scope) => checkInteger(count, scope));
    } else if (type?.kind === 'record' && declared?.layout?.isTypeOfDataset) {
      type = datasetType(type);
    }
    if (type && isUnicode(type) && !type.locale) type = unicodeType(type.kind, type.length, this.locale);
    let value: Node | undefined;
    if (valueSyntax) {
      // Inside a TRANSFORM, SELF stays the row that is being made.
      const scope = this.scope.rows.bound.has('SELF')
        ? this.scope
        : this.scope.binding([['SELF', earlierFields(this.columns)]]);
      value = type
        ? checkAs(valueSyntax, type, scope, declared?.layout, { anyScalar: true })
        : storable(checkValue(valueSyntax, scope), valueSyntax.span);
    }
    type ??=
      value?.type ?? fail('bad-type', `The field ${name} needs a full type, or a value to take its type from.`, span);
    const own = checkFieldAttributes(attributes, type, this.scope);
    const layoutName = type.kind === 'record' && typeSyntax ? nameOf(typeSyntax)?.toLowerCase() : undefined;
    return {
      field: { name, type, layoutName, storedCount, ...declared?.attributes, ...own },
      value,
      layout: declared?.layout,
    };
  }

  /** The fields for a member that has no name of its own. */
  private columnsOf(entity: Entity, syntax: Expression): readonly Column[] {
    if (entity.kind === 'layout') return entity.columns;
    if (entity.kind === 'type' && entity.column) return [entity.column];
    const [rows] =
      entity.kind === 'type' && syntax.kind === 'call' && keywordOf(syntax) === 'DATASET' ? syntax.args : [];
    const child = rows && check(rows, this.scope);
    // A dataset alone gives all its fields, while DATASET(rows) is one field that holds the rows.
    if (child && hasType(child, 'dataset')) {
      const value = ungrouped(child);
      return [{ field: { name: nameOf(rows) ?? unnamed(rows, this.columns.length + 1), type: value.type }, value }];
    }
    if (!isNode(entity))
      return mismatch(
        'a field',
        entity,
        syntax.span,
        entity.kind === 'type' ? 'A name must follow the type.' : undefined,
      );
    if (entity.kind === 'field' && syntax.kind !== 'call') {
      const source = declarationOf(entity);
      const name = syntax.kind === 'name' ? syntax.text : source.name;
      return [{ field: { ...withoutFormulas(source), name }, value: entity }];
    }
    if (hasType(entity, 'dataset')) return columnsOfRow(currentRow(entity, this.scope));
    const value = storable(entity, syntax.span);
    let position = this.columns.length + 1 + this.numberingOffset;
    while (this.names.has(unnamed(syntax, position).toUpperCase())) position++;
    const name = this.ownNameOf(syntax) ?? unnamed(syntax, position);
    return [{ field: { name, type: value.type }, value }];
  }

  /** A value gives its field the name of the definition, field or function that it comes from, but not of a built-in. */
  private ownNameOf(syntax: Expression): string | undefined {
    if (syntax.kind === 'cast') return this.ownNameOf(syntax.operand);
    if (syntax.kind === 'call') {
      const isFunction = attempt(() => check(syntax.callee, this.scope))?.kind === 'function';
      const name = isFunction ? nameOf(syntax.callee) : undefined;
      return name && !this.names.has(name.toUpperCase()) ? name : undefined;
    }
    const entity = syntax.kind === 'name' && !this.scope.find(syntax.key) ? check(syntax, this.scope) : undefined;
    return entity && entity.kind !== 'field' ? undefined : nameOf(syntax);
  }

  private add(column: Column, span: Span): void {
    const { name } = column.field;
    if (this.names.has(name.toUpperCase()))
      fail('duplicate-field', `The record already has a field ${name}.`, span, { number: C.duplicateField });
    this.names.add(name.toUpperCase());
    this.columns.push(column);
  }

  /** SELF is the fields so far. */
  private withSelf(): ReturnType<typeof bind<{ SELF: RecordType }>> {
    return bind(this.scope, { SELF: makeLayout(this.columns).type });
  }

  private formula(span: Span, checkBody: (scope: Scope) => Node): NonNullable<Field['presentWhen']> {
    const { scope, variables } = this.withSelf();
    return formulaOf(lambda([variables.SELF], checkBody(scope)), span);
  }
}

function columnsOfRow(row: Typed<RecordType>): Column[] {
  return row.type.fields.map((source, index) => ({
    field: { ...source, virtual: undefined },
    value: field(row, index),
  }));
}

function withoutFormulas(source: Field): Field {
  return {
    ...source,
    virtual: undefined,
    alien: undefined,
    presentWhen: undefined,
    storedCount: undefined,
    storedLength: undefined,
  };
}

function storable(value: Node, span: Span): Node {
  const { kind } = value.type;
  if (kind === 'action' || kind === 'opaque' || kind === 'transform') mismatch('a value for a field', value, span);
  return hasType(value, 'dataset') ? ungrouped(value) : value;
}

function nameOf(syntax: Expression): string | undefined {
  if (syntax.kind === 'name') return syntax.text;
  if (syntax.kind === 'member' || syntax.kind === 'outer') return syntax.name.text;
  return syntax.kind === 'cast' ? nameOf(syntax.operand) : undefined;
}

/** The name that the platform gives a field that has none. */
function unnamed(syntax: Expression, position: number): string {
  if (syntax.kind !== 'call' || !syntax.args[0] || keywordOf(syntax.args[0]) !== 'GROUP') return `_unnamed_${position}`;
  const aggregate = keywordOf(syntax)?.toLowerCase() ?? '';
  if (aggregate === 'count' || aggregate === 'exists')
    return `_unnamed_${aggregate === 'count' ? 'cnt' : aggregate}_${position}`;
  const values = syntax.args.slice(1, aggregate === 'covariance' || aggregate === 'correlation' ? 3 : 2);
  return `_unnamed_${aggregate === 'ave' ? 'avg' : aggregate}_${values.map((each) => nameOf(each)?.toLowerCase() ?? '').join('_')}${position}`;
}

/** `R1 AND R2`, `R1 OR R2`, and `R1 - R2` or `R1 AND NOT R2`, where R2 may also be a field or a list of fields. */
export function combineLayouts(
  left: Layout,
  operator: string,
  rightSyntax: Expression,
  scope: Scope,
  span: Span,
): Layout {
  if (operator === 'AND' && rightSyntax.kind === 'unary' && rightSyntax.operator === 'NOT') {
    return combineLayouts(left, '-', rightSyntax.operand, scope, span);
  }
  const isField = (syntax: Expression): boolean =>
    syntax.kind === 'name' && left.columns.some((column) => column.field.name.toUpperCase() === syntax.key);
  const listed = rightSyntax.kind === 'list' ? rightSyntax.items : isField(rightSyntax) ? [rightSyntax] : undefined;
  const right =
    listed?.map((item) =>
      item.kind === 'name'
        ? present(left.columns[requireField(left.type, item)])
        : fail('syntax', 'Expected the name of a field.', item.span),
    ) ?? checkLayout(rightSyntax, scope).columns;
  const isIn = (columns: readonly Column[], { field: { name, type } }: Column): boolean => {
    const other = columns.find((column) => column.field.name.toUpperCase() === name.toUpperCase());
    if (other && !sameShape(other.field.type, type))
      fail('layout-mismatch', `The field ${name} has a different type in each record.`, span, {
        number: C.recordMismatch,
      });
    return other !== undefined;
  };
  const columns =
    operator === 'OR'
      ? [...left.columns, ...right.filter((column) => !isIn(left.columns, column))]
      : left.columns.filter((column) => isIn(right, column) === (operator === 'AND'));
  return columns.length > 0
    ? makeLayout(columns)
    : fail('empty-record', 'No field is left in this record.', span, { number: C.emptyRecord });
}
