import type { Node } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { attempt, CompileError, fail, present, unsupported } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { didYouMean } from '../../../language/diagnostics/suggest.js';
import { counted } from '../../../language/diagnostics/words.js';
import { datasetType, INTEGER, isText } from '../../../language/types/type.js';
import type { Expression, FunctionBlock, Header, Parameter } from '../../syntax/tree.js';
import { currentRow } from '../binding/current-rows.js';
import { withOwnLength } from '../conversions/casts.js';
import { checkAs, coerce } from '../conversions/coerce.js';
import { asType } from '../conversions/type-expressions.js';
import { isNode, knownBinding, moduleOf, type Entity, type FunctionEntity, type TypeEntity } from '../core/entity.js';
import { checkModuleValue, checkValue, hasType, mismatch } from '../core/expect.js';
import { Table } from '../core/name-table.js';
import { check } from '../core/recursion.js';
import type { Binding, Scope } from '../core/scope.js';
import { NeedsArgument } from '../core/stand-ins.js';
import { withEffects } from '../workflow/actions.js';
import { checkAction, checkDeclared, declare } from './definitions.js';
import { checkImplements } from './modules.js';
import { argumentScope, checkParameterType, headerOf, resultOf, takesRowsOrRow } from './parameters.js';
import { calledAs, inheritedDefault, seenThrough } from './prototypes.js';
import { reviewCall, reviewPrototype } from './refusals/calls.js';
import { reviewDescent } from './refusals/inheritance.js';

export function defineFunction(header: Header, scope: Scope, body: FunctionEntity['body']): FunctionEntity {
  const byFields = header.parameters?.find(({ qualifiers }) => qualifiers.includes('<??>'));
  if (byFields) unsupported('A parameter that stands for a list of fields', byFields.span, 'Use a FUNCTIONMACRO.');
  const entity: FunctionEntity = { kind: 'function', header, scope, body, calls: new Map() };
  // The trial with stand-ins finds mistakes where the function is written, and not first where it is called.
  try {
    if (scope.isEager) resultOf(entity);
  } catch (error) {
    if (!(error instanceof NeedsArgument)) throw error;
  }
  return entity;
}

export function callFunction(callee: FunctionEntity, args: readonly Expression[], caller: Scope, span: Span): Entity {
  const { header } = callee;
  const given = matchArguments(callee, args, span);
  reviewCall(header, args, caller);
  const base = callee.scope.with({
    depth: Math.max(caller.depth, callee.scope.depth + 1),
    isEager: false,
    isInCall: true,
  });
  const bindings: Binding[] = [];
  let scope = base;
  const values = (header.parameters ?? []).map((parameter, index) => {
    const [syntax, syntaxScope] = given[index]
      ? [given[index], argumentScope(parameter, header, bindings, caller)]
      : (inheritedDefault(callee.prototype, bindings, base) ?? [parameter.fallback, scope]);
    if (!syntax)
      fail('argument-count', `${header.name.text} needs a value for ${parameter.name.text}.`, span, {
        number: C.missingArgument,
      });
    const value = checkArgument(parameter, scope, syntax, syntaxScope);
    bindings.push(knownBinding(parameter.name.text, value, parameter.span));
    scope = base.enter(moduleOf([...bindings]));
    return value;
  });
  const key =
    values.every(isNode) && !header.isVolatile ? `${base.depth} ${values.map(({ id }) => id).join()}` : undefined;
  try {
    const result = (key === undefined ? undefined : callee.calls.get(key)) ?? callee.body(scope, values, span);
    if (key !== undefined) callee.calls.set(key, result);
    // A function that only hands back an argument does not hide the length of a text.
    const handedBack = isNode(result) && isText(result.type) ? given[values.indexOf(result)] : undefined;
    return isNode(result) && handedBack && !caller.isInCall
      ? withOwnLength(result, checkValue(handedBack, caller))
      : result;
  } catch (error) {
    if (!(error instanceof CompileError) || error instanceof NeedsArgument) throw error;
    throw error.withNote({ message: `${header.name.text} was called here.`, span });
  }
}

/** The argument for each parameter, by position or by name. */
function matchArguments(
  { header, prototype }: FunctionEntity,
  args: readonly Expression[],
  span: Span,
): (Expression | undefined)[] {
  const { name } = header;
  const names = (header.parameters ?? []).map((parameter) => parameter.name);
  const positionOf = (key: string): number => {
    const declared = prototype?.header.parameters?.findIndex((parameter) => parameter.name.key === key) ?? -1;
    return declared >= 0 ? declared : names.findIndex((own) => own.key === key);
  };
  const given: (Expression | undefined)[] = [];
  for (const [position, argument] of args.entries()) {
    if (argument.kind === 'omitted') continue;
    const index = argument.kind === 'named' ? positionOf(argument.name.key) : position;
    if (argument.kind === 'named' && index < 0) {
      fail('unknown-parameter', `${name.text} has no parameter ${argument.name.text}.`, argument.name.span, {
        hint: didYouMean(
          argument.name.text,
          names.map(({ text }) => text),
        ),
      });
    }
    if (index >= names.length) {
      const count = counted(names.length, 'argument');
      fail('argument-count', `${name.text} takes ${count}, but was given ${args.length}.`, span, {
        number: C.tooManyArguments,
      });
    }
    if (given[index])
      fail('argument-count', `${present(names[index]).text} is given twice.`, argument.span, {
        number: argument.kind === 'named' ? C.argumentGivenTwice : C.positionAfterName,
      });
    given[index] = argument.kind === 'named' ? argument.value : argument;
  }
  return given;
}

function checkArgument(parameter: Parameter, parameterScope: Scope, syntax: Expression, scope: Scope): Entity {
  const declared = checkParameterType(parameter, parameterScope);
  if (parameter.parameters ?? declared?.kind === 'function') {
    const entity = check(syntax, scope);
    if (entity.kind !== 'function') mismatch(`a function for ${parameter.name.text}`, entity, syntax.span);
    if (declared?.kind === 'function') reviewPrototype(declared, entity, syntax.span, scope);
    return calledAs(
      declared?.kind === 'function' ? declared : { header: headerOf(parameter), scope: parameterScope },
      entity,
    );
  }
  if (declared?.kind === 'module' && !declared.type) {
    const module = checkModuleValue(syntax, scope);
    checkImplements(module, declared, syntax.span);
    reviewDescent(module, declared, syntax.span, scope);
    return seenThrough(declared, module);
  }
  if (!declared) return checkUntypedArgument(parameter, syntax, scope);
  const { type, layout } = asType(declared, parameter.span);
  if (!type) return check(syntax, scope);
  const leniency = { keepGroups: true, byName: true, number: C.argumentMismatch };
  const given = type.kind === 'record' && syntax.kind !== 'record' && syntax.kind !== 'list' && check(syntax, scope);
  if (!given || !hasType(given, 'dataset')) return checkAs(syntax, type, scope, layout, leniency);
  // Where a row is wanted, a dataset stands for its current row.
  return takesRowsOrRow(parameter, type)
    ? coerce(given, datasetType(type), syntax.span, leniency)
    : coerce(currentRow(given, scope), type, syntax.span, leniency);
}

function checkUntypedArgument({ name }: Parameter, syntax: Expression, scope: Scope): Node {
  const hint = `The parameter ${name.text} has no type, so it is an INTEGER. Write a type before its name.`;
  return (
    attempt(() => checkAs(syntax, INTEGER, scope)) ?? mismatch('an INTEGER8', check(syntax, scope), syntax.span, hint)
  );
}

export function checkFunctionBlock(block: FunctionBlock, outer: Scope, declared?: TypeEntity): Entity {
  const table = new Table(outer);
  const effects: Node[] = [];
  for (const [index, statement] of block.statements.entries()) {
    if (statement.kind === 'return') {
      const after = block.statements[index + 1];
      if (after) fail('misplaced', 'Nothing can follow RETURN in a function.', after.span, { number: C.syntax });
      return withEffects(checkDeclared(statement.value, declared, table.scope), effects);
    }
    if (!declare(statement, table)) effects.push(checkAction(statement, table.scope));
  }
  // The block of a FUNCTIONMACRO stands at its call, so only a statement leads the reader to its body.
  const last = block.statements.at(-1);
  fail('missing-return', 'This function ends without a RETURN.', (last ?? block).span, {
    hint:
      last?.kind === 'action' ? 'If this is its result, write RETURN before it.' : 'End it with RETURN and its result.',
  });
}
