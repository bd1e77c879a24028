/** What a function's parameters stand for while its text is read or tried, before any call gives them values. */
import { variable } from '../../../ir/build.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { datasetType, INTEGER, recordType, type RecordType, type Type } from '../../../language/types/type.js';
import { isWord, keywordOf, type Expression, type Header, type Parameter } from '../../syntax/tree.js';
import { currentRow } from '../binding/current-rows.js';
import { asType, checkType } from '../conversions/type-expressions.js';
import { isNode, membersOf, moduleOf, type Entity, type ModuleEntity } from '../core/entity.js';
import { hasType } from '../core/expect.js';
import { check } from '../core/recursion.js';
import type { Binding, Scope } from '../core/scope.js';
import { NeedsArgument, STAND_IN } from '../core/stand-ins.js';

const NO_FIELDS = datasetType(recordType([]));

/**
 * A scope in which each parameter stands for some value of its type. Given `onGuess`, a VIRTUAL DATASET stands for one
 * with only the fields that it declares, and `onGuess` is called if anything relies on that.
 */
export function withStandIns({ parameters }: Pick<Header, 'parameters'>, outer: Scope, onGuess?: () => void): Scope {
  const bindings: Binding[] = [];
  let scope = outer.with({ depth: outer.depth + 1 });
  const base = scope;
  for (const parameter of parameters ?? []) {
    const before = scope;
    let entity: Entity | undefined;
    const { text, span } = parameter.name;
    const value = (): Entity => (entity ??= standIn(parameter, before, onGuess));
    bindings.push({ name: text, span, visibility: 'local', value });
    scope = base.enter(moduleOf([...bindings]));
  }
  return scope;
}

/** A function stands for its result, where only a type is wanted. */
export function resultOf(entity: Entity): Entity {
  if (entity.kind !== 'function') return entity;
  const scope = withStandIns(entity.header, entity.scope);
  return entity.body(
    scope,
    (entity.header.parameters ?? []).map(({ name }) => present(scope.find(name.key)).value()),
  );
}

/** Some module with these members. Its values are not known, so no directive can come to depend on them. */
export function standInModule(model: ModuleEntity, name: string, scope: Scope): ModuleEntity {
  const standInFor = (member: Binding): Binding => ({
    ...member,
    definition: undefined,
    value() {
      const entity = member.value();
      return isNode(entity) && entity.type.kind !== 'transform'
        ? variable(`${STAND_IN}${name}.${member.name}`, entity.type, scope.depth)
        : entity;
    },
  });
  return moduleOf(membersOf(model).map(standInFor));
}

/** A virtual function that serves as a prototype is taken as it was declared, since its override may make the call. */
export function checkParameterType({ type }: Parameter, scope: Scope): Entity | undefined {
  const member = type?.kind === 'name' ? scope.find(type.key)?.declaration?.() : undefined;
  if (member?.definition?.parameters) return member.value();
  return type ? check(type, scope) : undefined;
}

/** The header of a parameter that is written as a function: `INTEGER f(INTEGER n)`. */
export function headerOf(parameter: Parameter): Header {
  return { ...parameter, visibility: 'local', isVirtual: false, isVolatile: false };
}

/** `TYPEOF(dataset)` stands for a layout, so a parameter of that type takes a row of it as well as a dataset. */
export function takesRowsOrRow(parameter: Parameter, type: Type): type is RecordType {
  return type.kind === 'record' && parameter.type !== null && keywordOf(parameter.type) === 'TYPEOF';
}

/** The argument for a `<?>` parameter sees the fields of the latest VIRTUAL DATASET among the `earlier` ones. */
export function argumentScope(parameter: Parameter, header: Header, earlier: readonly Binding[], caller: Scope): Scope {
  if (!parameter.qualifiers.includes('<?>')) return caller;
  const dataset = earlier.findLast((_, index) => isVirtual(header.parameters?.[index]?.type))?.value();
  if (!dataset || !hasType(dataset, 'dataset')) return caller;
  const rows = { ...caller.rows, active: [...caller.rows.active, { dataset, row: currentRow(dataset, caller) }] };
  return caller.with({ rows: () => rows });
}

function isVirtual(type: Expression | null | undefined): boolean {
  return type?.kind === 'modified' && type.modifier === 'VIRTUAL';
}

function standIn(parameter: Parameter, scope: Scope, onGuess: (() => void) | undefined): Entity {
  const { name, type: written } = parameter;
  if (onGuess && written?.kind === 'modified' && isVirtual(written)) {
    onGuess();
    return variable(STAND_IN + name.text, checkType(written.type, scope).type ?? NO_FIELDS, scope.depth);
  }
  // As on the platform, directives never see the fields of a plain DATASET.
  if (onGuess && written && isWord(written, 'DATASET')) return variable(STAND_IN + name.text, NO_FIELDS, scope.depth);
  const declared = checkParameterType(parameter, scope);
  if (declared?.kind === 'function') return declared;
  if (declared?.kind === 'module' && !declared.type) return standInModule(declared, name.text, scope);
  const type = declared ? asType(declared, parameter.span).type : INTEGER;
  if (!type || takesRowsOrRow(parameter, type)) needsArgument(parameter);
  const value = variable(STAND_IN + name.text, type, scope.depth);
  if (!parameter.parameters) return value;
  return { kind: 'function', header: headerOf(parameter), scope, body: () => value, calls: new Map() };
}

function needsArgument({ name }: Parameter): never {
  const message = `What ${name.text} stands for is not known until its function is called.`;
  throw new NeedsArgument({ severity: 'error', code: 'not-constant', message, span: name.span });
}
