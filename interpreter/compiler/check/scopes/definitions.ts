import { cast, cleared, variable } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { attempt, CompileError, fail, numbered, unsupported } from '../../../language/diagnostics/diagnostic.js';
import {
  ACTION,
  INTEGER,
  isScalar,
  isText,
  recordOf,
  transformType,
  withLength,
} from '../../../language/types/type.js';
import { keywordOf, type Definition, type Expression, type Statement } from '../../syntax/tree.js';
import { reviewAssignment } from '../conversions/assignability.js';
import { checkAs, coerce } from '../conversions/coerce.js';
import { checkType } from '../conversions/type-expressions.js';
import { BuiltinCall } from '../core/builtin.js';
import { isNode, type Entity, type TypeEntity } from '../core/entity.js';
import { expectValue, hasType } from '../core/expect.js';
import type { Declarations } from '../core/name-table.js';
import { check } from '../core/recursion.js';
import type { Binding, Scope } from '../core/scope.js';
import { asAction, withEffects } from '../workflow/actions.js';
import { underTreatments } from '../workflow/annotations.js';
import { reviewServices } from '../workflow/service-refusals.js';
import { checkFunctionBlock, defineFunction } from './functions.js';
import { declareImport } from './imports.js';
import { sizedTypeOf } from './names.js';
import { reviewResult } from './refusals/calls.js';

/** Declares a definition or an import. Returns false, and does nothing, for any other statement. */
export function declare(statement: Statement, declarations: Declarations): boolean {
  if (statement.kind === 'import') declareImport(statement, declarations);
  if (statement.kind !== 'definition') return statement.kind === 'import';
  const { scope } = declarations;
  const binding = bindDefinition(statement, scope);
  declarations.define(statement.name, binding);
  if (scope.isEager) binding.value();
  return true;
}

/** Checks a statement that is neither a definition nor an import, where only an action may stand. */
export function checkAction(statement: Statement, scope: Scope): Node {
  if (statement.kind === 'assignment')
    fail('misplaced', 'SELF can be assigned only in a TRANSFORM.', statement.span, { number: C.selfOutOfPlace });
  if (statement.kind !== 'action') {
    fail('misplaced', 'RETURN can stand only at the end of a FUNCTION or FUNCTIONMACRO.', statement.span, {
      number: C.syntax,
    });
  }
  const { value, services } = statement;
  reportEquation(value, scope);
  const entity = check(value, underTreatments(services, scope));
  const served = services[0] ? applyServices(expectValue(entity, value.span), services, scope, undefined) : entity;
  return asAction(served, value.span);
}

/** `x = 5;` compares, but where x is unknown it was meant to define. */
function reportEquation(syntax: Expression, scope: Scope): void {
  if (syntax.kind !== 'binary' || syntax.operator !== '=' || syntax.left.kind !== 'name') return;
  const { key, text, span } = syntax.left;
  if (scope.find(key) ?? scope.compiler.builtins.has(key)) return;
  fail('unknown-name', `${text} is not defined.`, span, { hint: "To define it, write ':=' and not '='." });
}

/** `effects` are the actions that stand before the definition in a file or a module, and run when it is used. */
export function bindDefinition(definition: Definition, scope: Scope, effects: () => Node[] = () => []): Binding {
  const { name, visibility } = definition;
  let outcome: Entity | CompileError | undefined;
  const binding = {
    name: name.text,
    span: name.span,
    visibility,
    definition,
    isBusy: false,
    value(): Entity {
      if (outcome instanceof CompileError) throw outcome;
      if (outcome) return outcome;
      if (binding.isBusy) {
        fail('circular-definition', `${name.text} is defined in terms of itself.`, name.span, {
          number: visibility === 'local' ? C.unknownName : C.circularMembers,
          hint: 'A definition is not a variable, and ECL has no recursion. Give the new value a name of its own, or use LOOP.',
        });
      }
      binding.isBusy = true;
      try {
        return (outcome = withEffects(checkDefinition(definition, scope), effects()));
      } catch (error) {
        if (error instanceof CompileError) outcome = error;
        throw error;
      } finally {
        binding.isBusy = false;
      }
    },
  };
  return binding;
}

function checkDefinition(definition: Definition, scope: Scope): Entity {
  if (definition.value?.kind === 'macro')
    return { kind: 'macro', macro: scope.compiler.checker.macro(definition, definition.value, scope) };
  if (!definition.parameters) return checkBody(definition, scope);
  return defineFunction(definition, scope, (inner) => {
    const result = checkBody(inner.compiler.checker.instance(definition, inner), inner, scope);
    reviewResult(definition, result, inner);
    return result;
  });
}

/** A function's type stands before its parameters, so it is looked for in `outer` first: `Tag f(Tag tag)`. */
function checkBody(definition: Definition, scope: Scope, outer?: Scope): Entity {
  const { type, name, value, services } = definition;
  const declared = type
    ? ((outer && attempt(() => checkType(type, outer))) ?? checkDeclaredType(type, scope))
    : undefined;
  // An abstract member stays a free variable, which is reported if an action comes to need it.
  if (!value) return variable(name.text, declared ? (declared.type ?? ACTION) : INTEGER, ABSTRACT);
  const isExternal = value.kind === 'prototype' || value.kind === 'embedded';
  const inner = underTreatments(services, scope);
  const entity = isExternal
    ? scope.compiler.checker.external(definition, value, inner)
    : checkDeclared(value, declared, inner);
  const clause = services[0];
  if (
    !clause ||
    (!isNode(entity) && services.every((each) => scope.compiler.services.get(keywordOf(each) ?? '')?.isAnnotation))
  )
    return entity;
  const served = numbered(C.serviceOnType, entity.kind === 'type' ? ['type-mismatch'] : [], () =>
    expectValue(entity, clause.span),
  );
  const isStored = services.some((each) => keywordOf(each) === 'STORED');
  return applyServices(isStored && !declared ? ofAnyLength(served) : served, services, scope, name.text);
}

function checkDeclaredType(type: Expression, scope: Scope): TypeEntity {
  const isPlainName = type.kind === 'name' && !sizedTypeOf(type.key);
  return numbered(C.unknownType, isPlainName ? ['unknown-name'] : [], () => checkType(type, scope));
}

/** The text that replaces an untyped STORED one need not be as short as the default. */
function ofAnyLength(value: Node): Node {
  return isText(value.type) ? cast(value, withLength(value.type, undefined)) : value;
}

/** The level of the variable that stands for a member with no value. */
export const ABSTRACT = -2;

/** Checks the value of a definition against the type that was declared for it, if any. */
export function checkDeclared(value: Expression, declared: TypeEntity | undefined, scope: Scope): Entity {
  if (value.kind === 'function') return checkFunctionBlock(value, scope, declared);
  if (value.kind === 'transform' && !value.result)
    return scope.compiler.checker.transform(value, scope, declared?.layout);
  if (!declared?.type) return check(value, scope);
  if (isScalar(declared.type) && (value.kind === 'name' || value.kind === 'attributed')) {
    // The name of a type may itself be declared with a type, which must be one that it converts to.
    const named = check(value, scope);
    if (named.kind === 'type' && named.type && !named.column) {
      coerce(cleared(named.type), declared.type, value.span);
      return named;
    }
  }
  const record = recordOf(declared.type);
  const entity = record && value.kind !== 'list' && value.kind !== 'record' ? check(value, scope) : undefined;
  // Rows of a layout that inherits from the declared one keep their own fields.
  const isAlike =
    entity && isNode(entity) && (entity.type.kind === declared.type.kind || declared.type.kind === 'record');
  if (record && isAlike && scope.compiler.lineage.inherits(recordOf(entity.type), record)) return entity;
  if (entity && declared.type.kind === 'record') {
    // A RECORD before a name also declares a transform or a dataset of that layout.
    if (hasType(entity, 'dataset'))
      reviewAssignment(entity.type, declared.type, value.span, scope, C.incompatibleTypes);
    if (!isNode(entity) || entity.type.kind === 'dataset' || entity.type.kind === 'dictionary') return entity;
    if (entity.type.kind === 'transform')
      return checkAs(value, transformType(declared.type), scope, undefined, { number: C.incompatibleTypes });
  }
  return checkAs(value, declared.type, scope, declared.layout, { keepGroups: true, number: C.incompatibleTypes });
}

function applyServices(value: Node, clauses: readonly Expression[], scope: Scope, name: string | undefined): Node {
  reviewServices(clauses, scope);
  return clauses.reduce((result, clause) => {
    const keyword = keywordOf(clause) ?? fail('syntax', "Expected a workflow service after ':'.", clause.span);
    const service = scope.compiler.services.get(keyword) ?? unsupported(`The workflow service ${keyword}`, clause.span);
    return BuiltinCall.run(service, clause, scope, (call) => service.apply(result, call, name));
  }, value);
}
