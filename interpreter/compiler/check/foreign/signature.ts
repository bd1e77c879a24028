import { lambda, variable } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { fail, present, unsupported } from '../../../language/diagnostics/diagnostic.js';
import { refusalOf } from '../../../language/foreign/c-convention.js';
import type { ExternalParameter, Passing, Signature } from '../../../language/foreign/signature.js';
import { ACTION, INTEGER, type Type } from '../../../language/types/type.js';
import type { ExternalSyntax } from '../../syntax/external-tree.js';
import type { Definition, Expression, Parameter } from '../../syntax/tree.js';
import { ungrouped } from '../binding/groups.js';
import { coerce } from '../conversions/coerce.js';
import { checkType } from '../conversions/type-expressions.js';
import { knownBinding, moduleOf, type FunctionEntity } from '../core/entity.js';
import { expectValue, hasType } from '../core/expect.js';
import { check } from '../core/recursion.js';
import type { Scope } from '../core/scope.js';
import { callFunction } from '../scopes/functions.js';
import type { Keywords } from './targets.js';

/** The function's types, which for ANY depend on the call, and the arguments that `scope` holds for it. */
export function checkSignature(
  { name, type: declared, parameters: given }: Definition,
  syntax: ExternalSyntax,
  keywords: Keywords,
  scope: Scope,
): { signature: Signature; args: Node[] } {
  const passingFor = (type: Type, written: Expression | null): Passing => {
    if (type.kind === 'set') return keywords.has('OLDSETFORMAT') ? 'oldSet' : 'plain';
    return passingOf(written, scope);
  };
  const args: Node[] = [];
  const parameters = (given ?? []).map((parameter): ExternalParameter => {
    const { qualifiers, span } = parameter;
    if (qualifiers.includes('OUT')) unsupported('An OUT parameter', span);
    const common = { name: parameter.name.text, isConstant: !qualifiers.includes('NOCONST') };
    const entity = present(scope.find(parameter.name.key)).value();
    if (entity.kind === 'function') {
      const { node, type, takes } = checkCallback(parameter, entity, scope);
      args.push(node);
      return { ...common, type, takes, passing: 'plain' };
    }
    const value = expectValue(entity, span);
    const argument = hasType(value, 'dataset') ? ungrouped(value) : value;
    const passing = passingFor(value.type, parameter.type);
    if (argument !== value && passing === 'streamed') unsupported('A STREAMED parameter that is grouped', span);
    args.push(argument);
    return { ...common, type: argument.type, passing };
  });
  const type = declared ? (checkType(declared, scope).type ?? typeOfAny(declared, given ?? [], args, scope)) : ACTION;
  if (type.kind === 'dataset' && type.grouped) unsupported('A GROUPED result from foreign code', name.span);
  const isConstant = syntax.kind === 'prototype' && syntax.isConstant;
  const result = { type, passing: passingFor(type, declared), isConstant };
  return { signature: { name: name.text, span: name.span, parameters, result }, args };
}

export function requireCForm(signature: Signature): void {
  const refusal = refusalOf(signature);
  if (refusal) unsupported(refusal, signature.span);
}

function passingOf(written: Expression | null | undefined, scope: Scope): Passing {
  if (written?.kind === 'name') {
    const alias = scope.find(written.key)?.definition?.value;
    return alias?.kind === 'modified' ? passingOf(alias, scope) : 'plain';
  }
  if (written?.kind !== 'modified') return 'plain';
  if (written.modifier === 'STREAMED') return 'streamed';
  return ['LINKCOUNTED', '_LINKCOUNTED_', '_ARRAY_'].includes(written.modifier)
    ? 'linked'
    : passingOf(written.type, scope);
}

/** A result of SET OF ANY, or a bare DATASET, has the type of the first argument that is declared as loosely. */
function typeOfAny(declared: Expression, parameters: readonly Parameter[], args: readonly Node[], scope: Scope): Type {
  const index = parameters.findIndex(({ type }) => type && !checkType(type, scope).type);
  return args[index]?.type ?? fail('bad-type', 'Nothing tells what type this function returns.', declared.span);
}

/** An ECL function as a lambda that has the types which the parameter declares. */
function checkCallback(
  parameter: Parameter,
  callee: FunctionEntity,
  scope: Scope,
): { node: Node; type: Type; takes: Type[] } {
  const model = parameter.parameters || !parameter.type ? undefined : check(parameter.type, scope);
  const [header, home] = model?.kind === 'function' ? [model.header, model.scope] : [parameter, scope];
  const typeOf = (syntax: Expression | null): Type => (syntax && checkType(syntax, home).type) ?? INTEGER;
  const formals = header.parameters ?? [];
  const variables = formals.map(({ name, type }) => variable(name.key, typeOf(type), scope.depth));
  const bindings = variables.map((each) => knownBinding(each.name, each));
  const inner = scope.with({ depth: scope.depth + 1 }).enter(moduleOf(bindings));
  const names = formals.map(({ name }) => name);
  const value = expectValue(callFunction(callee, names, inner, parameter.span), parameter.span);
  const body = header.type ? coerce(value, typeOf(header.type), parameter.span) : value;
  return { node: lambda(variables, body), type: body.type, takes: variables.map(({ type }) => type) };
}
