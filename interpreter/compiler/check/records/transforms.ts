import { choice, cleared, field, list, or, retype, variable } from '../../../ir/build.js';
import type { Node, Typed, Variable } from '../../../ir/node.js';
import { substitute } from '../../../ir/rewrite.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { attempt, fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import {
  fieldIndex,
  isScalar,
  transformType,
  type Field,
  type RecordType,
  type TransformType,
  type Type,
} from '../../../language/types/type.js';
import { isWord, keywordOf, type Assignment, type Expression, type TransformBlock } from '../../syntax/tree.js';
import { currentRow } from '../binding/current-rows.js';
import { isSkip, liftSkips } from '../binding/skip.js';
import { reviewAssignment } from '../conversions/assignability.js';
import { asLegacyBoolean, checkAs, coerce, coerceAlike, isEmptySet } from '../conversions/coerce.js';
import { readsEarlierField } from '../conversions/earlier-fields.js';
import { clearedField, makeRow } from '../conversions/row-literals.js';
import { asType } from '../conversions/type-expressions.js';
import {
  describeType,
  knownBinding,
  layoutOf,
  typeEntity,
  type Entity,
  type Layout,
  type ModuleEntity,
} from '../core/entity.js';
import { checkCondition, checkTransformValue, checkValue, hasType, mismatch } from '../core/expect.js';
import { Table } from '../core/name-table.js';
import { check } from '../core/recursion.js';
import type { Scope } from '../core/scope.js';
import { checkAction, declare } from '../scopes/definitions.js';
import { requireField, selectedPath } from '../scopes/names.js';
import { withEffects } from '../workflow/actions.js';
import { afterConditional } from './conditional-definitions.js';
import { refuseNestedSkip, refuseSecondValue } from './field-refusals.js';

/** The level of the variable that stands for a field of SELF with no value yet. */
const UNASSIGNED = -3;

/** The field that ends an index whose payload does not end in an integer. No program need assign it. */
const IMPLICIT_POSITION = /^__internal_fpos\d*__$/;

/** Keeps apart the variables of transforms that enclose one another and have fields of the same name. */
let placeholders = 0;

/** `declared` is the record before the name of the definition, which a TRANSFORM … END needs. */
export function checkTransform(block: TransformBlock, outer: Scope, declared: Layout | undefined): Entity {
  const result = block.result ? check(block.result, outer) : declared;
  if (!result)
    fail('missing-type', 'A TRANSFORM needs its result record before its name.', block.span, {
      number: C.transformNeedsRecord,
    });
  if (hasType(result, 'record') && block.statements.length === 0) return retype(result, transformType(result.type));
  const span = block.result?.span ?? block.span;
  const layout = asType(result, span).layout ?? mismatch('a RECORD structure', result, span);
  if (block.result && block.statements.length === 0) return typeEntity(transformType(layout.type), layout);

  const self = new RowBuilder(layout);
  let table = new Table(outer.binding([['SELF', self.asModule()]]));
  const skips: Node[] = [];
  const effects: Node[] = [];
  for (const statement of block.statements) {
    if (statement.kind === 'assignment') assign(self, statement, table.scope);
    else if (statement.kind === 'conditional') table = new Table(afterConditional(statement, table.scope));
    else if (statement.kind === 'action' && statement.value.kind === 'call' && keywordOf(statement.value) === 'SKIP') {
      const { scope } = table;
      skips.push(
        ...statement.value.args.map((condition) => self.resolve(checkCondition(condition, scope), condition.span)),
      );
    } else if (statement.kind === 'action' && comparesSelf(statement.value)) {
      fail('syntax', "This compares the field. To give it a value, write ':=' and not '='.", statement.span);
    } else if (!declare(statement, table))
      effects.push(self.resolve(checkAction(statement, table.scope), statement.span));
  }
  return toTransform(withEffects(self.finish(block.span, 'SELF'), effects), skips);
}

function comparesSelf(syntax: Expression): boolean {
  const startsAtSelf = (part: Expression): boolean =>
    part.kind === 'member' ? startsAtSelf(part.object) : isWord(part, 'SELF');
  return syntax.kind === 'binary' && syntax.operator === '=' && startsAtSelf(syntax.left);
}

/** A transform that gives the row, unless one of the conditions holds or a SKIP in the row is reached. */
export function toTransform(row: Typed<RecordType>, conditions: readonly Node[] = []): Typed<TransformType> {
  const type = transformType(row.type);
  const { value, skipped } = liftSkips(row);
  const skip = or(...conditions, skipped);
  return choice(skip.kind === 'constant' && skip.value === false ? [] : [[skip, cleared(type)]], retype(value, type));
}

/** A transform whose rows must have a given layout, as in ITERATE. */
export function checkTransformTo(
  syntax: Expression,
  record: RecordType,
  scope: Scope,
  number = C.resultLayoutDiffers,
): Typed<TransformType> {
  const type = transformType(record);
  return isWord(syntax, 'SKIP')
    ? cleared(type)
    : coerceAlike(checkTransformValue(syntax, scope), type, syntax.span, scope, number);
}

/**
 * The fields of `layout`, each from the field of the same name in the first source that has one. With a `scope`, a field
 * that needs a cast on the platform is reported.
 */
export function rowFrom(
  layout: Layout,
  sources: readonly Typed<RecordType>[],
  span: Span,
  scope?: Scope,
): Typed<RecordType> {
  const builder = new RowBuilder(layout);
  for (const source of sources) builder.copy(source, span, scope);
  return builder.finish(span, 'SELF');
}

function assign(self: RowBuilder, { path: written, selected, value }: Assignment, scope: Scope): void {
  const path = selected ? [...written, ...selectedPath(selected, scope)] : written;
  let target = self;
  for (const [position, name] of path.entries()) {
    const index = requireField(target.layout.type, name);
    const {
      field: { type },
      layout,
    } = present(target.layout.columns[index]);
    const isLast = position === path.length - 1;
    if (type.kind === 'record' && !(isLast && value.kind === 'record')) {
      if (isLast && target.nested(index).isComplete && target.named.has(index)) refuseSecondValue(name, scope);
      if (isLast) target.named.add(index);
      target = target.nested(index);
      continue;
    }
    if (!isLast)
      fail('no-members', `${name.text} is not a record, so it has no fields to assign.`, name.span, {
        number: type.kind === 'dataset' ? C.assignedWithinChild : C.syntax,
      });
    const isClear = value.kind === 'list' && value.items.length === 0;
    const leniency = { byName: true, ...(type.kind !== 'record' && { number: C.incompatibleTypes }) };
    const node = isClear
      ? clearedField(present(target.layout.type.fields[index]))
      : self.resolve(checkAs(value, type, scope, layout, leniency), value.span);
    if (!target.set(index, node)) refuseSecondValue(name, scope);
    if (position > 0 && node.free.some(isSkip)) refuseNestedSkip(value.span, scope);
    return;
  }
  const source = self.resolve(checkValue(value, scope), value.span);
  if (isEmptySet(source)) target.clear();
  else if (hasType(source, 'record')) target.copy(source, value.span, scope);
  else if (hasType(source, 'dataset')) target.copy(currentRow(source, scope), value.span, scope);
  else {
    const number = path.length === 0 ? C.selfNeedsRow : C.recordMismatch;
    target.copy(coerce(source, target.layout.type, value.span, { number }), value.span, scope);
  }
}

/** A row whose fields are being assigned. The first value that a field gets is the one it keeps. */
class RowBuilder {
  /** The nested records that have been assigned as a whole, by name. */
  readonly named = new Set<number>();
  private readonly values: (Node | RowBuilder | undefined)[];

  /** What stands for each field that was named before it had a value, and the way to that field. */
  private readonly awaited = new Map<Variable, readonly number[]>();

  constructor(readonly layout: Layout) {
    this.values = layout.columns.map(() => undefined);
  }

  get isComplete(): boolean {
    return this.values.every((value) => (value instanceof RowBuilder ? value.isComplete : value));
  }

  set(index: number, value: Node): boolean {
    if (this.values[index]) return false;
    this.values[index] = value;
    return true;
  }

  nested(index: number): RowBuilder {
    const {
      field: { type },
      layout,
    } = present(this.layout.columns[index]);
    const fresh = new RowBuilder(layout ?? layoutOf(type as RecordType));
    const value = (this.values[index] ??= fresh);
    return value instanceof RowBuilder ? value : fresh;
  }

  /** With a scope to warn in, an integer may be copied to a BOOLEAN, and a missing cast is reported. */
  copy(source: Typed<RecordType>, span: Span, scope?: Scope): void {
    for (const [index, { name, type }] of this.layout.type.fields.entries()) {
      const sourceIndex = fieldIndex(source.type, name);
      if (sourceIndex === undefined) continue;
      const value = field(source, sourceIndex);
      if (type.kind === 'record' && hasType(value, 'record')) this.nested(index).copy(value, span, scope);
      else if (!this.values[index]) {
        this.set(index, (scope && asLegacyBoolean(value, type, span, scope)) ?? coerceField(value, name, type, span));
        if (scope && isScalar(type))
          reviewAssignment(value.type, type, span, scope, C.incompatibleTypes, `The field ${name}`);
      }
    }
  }

  clear(): void {
    for (const [index, target] of this.layout.type.fields.entries()) {
      const value = this.values[index];
      if (value instanceof RowBuilder) value.clear();
      else this.set(index, clearedField(target));
    }
  }

  finish(span: Span, path: string): Typed<RecordType> {
    const values = this.layout.columns.map(({ field: { name, type }, value: given }, index) => {
      const fallback = given && readsEarlierField(given) ? undefined : given;
      const value =
        this.values[index] ??
        fallback ??
        (IMPLICIT_POSITION.test(name) ? cleared(type) : undefined) ??
        (type.kind === 'record' ? this.nested(index) : undefined);
      if (value) return value instanceof RowBuilder ? value.finish(span, `${path}.${name}`) : value;
      return fail('missing-field', `The TRANSFORM gives no value to ${path}.${name}.`, span, {
        hint: 'Assign it, copy the remaining fields with SELF := LEFT, or clear them with SELF := [].',
        number: C.fieldNotAssigned,
      });
    });
    return wholeRow(this.layout.type, values) ?? makeRow(this.layout.type, values);
  }

  /** SELF as later statements read it, with the values that its fields have so far. */
  asModule(): ModuleEntity {
    const find: ModuleEntity['find'] = (key) => {
      const index = fieldIndex(this.layout.type, key);
      return index === undefined ? undefined : knownBinding(key, this.read([index]));
    };
    return { kind: 'module', find, list: () => this.layout.type.fields.map(({ name }) => name) };
  }

  /** A local definition may name a field early. What counts is that the field has a value where the local is used. */
  resolve(node: Node, span: Span): Node {
    const early = node.free.filter((each) => this.awaited.has(each));
    if (early.length === 0) return node;
    const resolved = substitute(node, new Map(early.map((each) => [each, this.read(present(this.awaited.get(each)))])));
    const missing = resolved.free.find((each) => this.awaited.has(each));
    if (!missing) return resolved;
    fail('unassigned-field', `${missing.name.replace(/#.*/, '')} is read before it is assigned.`, span, {
      hint: 'Assign it first, or give its value a name and use that twice.',
      number: C.selfOutOfPlace,
    });
  }

  /** The field that these positions lead to, with a placeholder for each part that has no value yet. */
  private read(path: readonly number[]): Node {
    let [value, type, name]: [Node | RowBuilder | undefined, Type, string] = [this, this.layout.type, 'SELF'];
    for (const index of path) {
      const step: Field = present((type as RecordType).fields[index]);
      value = value instanceof RowBuilder ? value.values[index] : value && field(value as Typed<RecordType>, index);
      [type, name] = [step.type, `${name}.${step.name}`];
    }
    if (value && !(value instanceof RowBuilder)) return value;
    if (type.kind === 'record')
      return list(
        type,
        type.fields.map((_, index) => this.read([...path, index])),
      );
    const placeholder = variable(`${name}#${++placeholders}`, type, UNASSIGNED);
    this.awaited.set(placeholder, path);
    return placeholder;
  }
}

/** The row that the values were all read from, if they are just its fields in order. */
function wholeRow(type: RecordType, values: readonly Node[]): Typed<RecordType> | undefined {
  const source = values[0]?.kind === 'field' ? values[0].row : undefined;
  const isCopy = values.every(
    (value, index) => value.kind === 'field' && value.index === index && value.row === source,
  );
  return isCopy && source?.type === type ? source : undefined;
}

function coerceField(value: Node, name: string, type: Type, span: Span): Node {
  return (
    attempt(() => coerce(value, type, span, { byName: true })) ??
    fail(
      'type-mismatch',
      `The field ${name} cannot be copied: it is ${describeType(value.type)} here, and ${describeType(type)} in the result.`,
      span,
      {
        hint: `Assign SELF.${name} before this, with a cast or a PROJECT.`,
        number: C.incompatibleTypes,
      },
    )
  );
}
