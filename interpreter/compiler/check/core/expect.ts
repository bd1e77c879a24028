import { cast, retype } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import {
  BOOLEAN,
  INTEGER,
  isNumeric,
  isScalar,
  isText,
  OPAQUE,
  transformType,
  type DatasetType,
  type NumericType,
  type RecordType,
  type ScalarType,
  type SetType,
  type TextType,
  type TransformType,
  type Type,
} from '../../../language/types/type.js';
import type { Expression } from '../../syntax/tree.js';
import { describeEntity, isNode, type Entity, type Layout, type ModuleEntity } from './entity.js';
import { check } from './recursion.js';
import type { Scope } from './scope.js';

// Each `check…` here checks an expression and requires one kind of result.

/**
 * The platform's grammar tells datasets, rows, types and so on apart, so there a wrong one of these is a syntax error.
 * Only a single value or a set reaches its checks of types, and gets `number`.
 */
export function mismatch(expected: string, found: Entity, span: Span, hint?: string, number = C.syntax): never {
  const isPlainValue = isNode(found) && (isScalar(found.type) || found.type.kind === 'set');
  const calling =
    found.kind === 'function' || found.kind === 'macro' ? 'Call it, with its arguments in brackets.' : undefined;
  fail('type-mismatch', `Expected ${expected}, but found ${describeEntity(found)}.`, span, {
    hint: hint ?? calling,
    number: isPlainValue ? number : found.kind === 'macro' ? C.bracketExpected : C.syntax,
  });
}

export function hasType<Kind extends Type['kind']>(
  entity: Entity,
  kind: Kind,
): entity is Typed<Extract<Type, { kind: Kind }>> {
  return isNode(entity) && entity.type.kind === kind;
}

/** SKIP and ERROR give no value, so they fit wherever one is wanted. */
export function neverReturns(node: Node): boolean {
  return node.type === OPAQUE;
}

export function expectValue(entity: Entity, span: Span): Node {
  if (entity.kind === 'type' && entity.value) return entity.value;
  return isNode(entity) ? entity : mismatch('a value', entity, span);
}

export function checkValue(syntax: Expression, scope: Scope): Node {
  return expectValue(check(syntax, scope), syntax.span);
}

function checkKind<T extends Type>(
  syntax: Expression,
  scope: Scope,
  expected: string,
  accepts: (type: Type) => type is T,
  number?: number,
): Typed<T> {
  const entity = check(syntax, scope);
  const node = isNode(entity) && neverReturns(entity) ? retype(entity, INTEGER) : entity;
  return isNode(node) && accepts(node.type) ? node : mismatch(expected, entity, syntax.span, undefined, number);
}

export function checkScalar(syntax: Expression, scope: Scope): Typed<ScalarType> {
  return checkKind(syntax, scope, 'a single value', isScalar);
}

export function checkNumber(syntax: Expression, scope: Scope, number = C.expectedNumber): Typed<NumericType> {
  return checkKind(syntax, scope, 'a number', isNumeric, number);
}

export function checkText(syntax: Expression, scope: Scope): Typed<TextType> {
  return checkKind(syntax, scope, 'a string', isText, C.expectedText);
}

export function checkInteger(syntax: Expression, scope: Scope): Node {
  return cast(checkNumber(syntax, scope, C.expectedInteger), INTEGER);
}

export function checkCondition(syntax: Expression, scope: Scope): Node {
  const entity = check(syntax, scope);
  if (isNode(entity) && (entity.type === BOOLEAN || neverReturns(entity))) return retype(entity, BOOLEAN);
  return mismatch(
    'a condition',
    entity,
    syntax.span,
    hasType(entity, 'dataset') ? 'To test for rows, use EXISTS.' : undefined,
    C.expectedCondition,
  );
}

export function checkSet(syntax: Expression, scope: Scope): Typed<SetType> {
  return checkKind(syntax, scope, 'a set', (type) => type.kind === 'set');
}

export function checkRow(syntax: Expression, scope: Scope): Typed<RecordType> {
  return checkKind(syntax, scope, 'a row', (type) => type.kind === 'record');
}

/** The dataset may be grouped: see groups.ts. */
export function checkDataset(syntax: Expression, scope: Scope): Typed<DatasetType> {
  return checkKind(syntax, scope, 'a dataset', (type) => type.kind === 'dataset');
}

export function checkTransformValue(syntax: Expression, scope: Scope): Typed<TransformType> {
  const entity = check(syntax, scope);
  if (hasType(entity, 'record')) return retype(entity, transformType(entity.type));
  return hasType(entity, 'transform') ? entity : mismatch('a TRANSFORM', entity, syntax.span);
}

export function checkLayout(syntax: Expression, scope: Scope): Layout {
  const entity = check(syntax, scope);
  if (entity.kind === 'layout') return entity;
  if (entity.kind === 'type' && entity.layout && entity.type?.kind === 'record') return entity.layout;
  return mismatch(
    'a RECORD structure',
    entity,
    syntax.span,
    hasType(entity, 'dataset') ? 'Use RECORDOF for its layout.' : undefined,
  );
}

export function checkModuleValue(syntax: Expression, scope: Scope): ModuleEntity {
  const entity = check(syntax, scope);
  return entity.kind === 'module' ? entity : mismatch('a MODULE or an INTERFACE', entity, syntax.span);
}
