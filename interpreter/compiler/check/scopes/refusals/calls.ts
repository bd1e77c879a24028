import { C } from '../../../../language/diagnostics/catalogue/index.js';
import { attempt, refusal } from '../../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../../language/diagnostics/source.js';
import { isText } from '../../../../language/types/type.js';
import type { Expression, Header } from '../../../syntax/tree.js';
import { isNode, type Entity, type FunctionEntity } from '../../core/entity.js';
import type { Scope } from '../../core/scope.js';
import { resultOf } from '../parameters.js';
import { parameterOfOtherType } from './written-types.js';

/** The platform minds a repeated parameter only in a function that is called. */
export function reviewCall({ parameters }: Header, args: readonly Expression[], scope: Scope): void {
  const repeated = parameters?.find(({ name }, at) => parameters.findIndex((each) => each.name.key === name.key) < at);
  if (repeated) {
    scope.compiler.warn(
      refusal('name-clash', `There are two parameters named ${repeated.name.text}.`, repeated.name.span, {
        number: C.repeatedParameter,
        hint: 'Rename one of them.',
      }),
    );
  }
  const late = args.find(({ kind }, at) => kind !== 'named' && kind !== 'omitted' && args[at - 1]?.kind === 'named');
  if (!late) return;
  scope.compiler.warn(
    refusal('argument-count', 'An argument with no name follows a named one.', late.span, {
      number: C.positionAfterName,
      hint: 'Name it too, or put the named arguments last.',
    }),
  );
}

/** `result` is what the body of a function comes to. */
export function reviewResult({ name }: Header, result: Entity, scope: Scope): void {
  if (result.kind !== 'function') return;
  scope.compiler.warn(
    refusal('function-of-function', `${name.text} gives a function as its result.`, name.span, {
      number: C.functionOfFunction,
      hint: `Call ${result.header.name.text}, with its arguments in brackets, or give a MODULE that exports it.`,
    }),
  );
}

/** A function that is passed must have the very types of its prototype. */
export function reviewPrototype(prototype: FunctionEntity, given: FunctionEntity, span: Span, scope: Scope): void {
  const [wanted, found] = [prototype, given].map((each) => attempt(() => sortOf(resultOf(each))));
  const parameter = parameterOfOtherType(given.header, prototype.header);
  if (!parameter && (wanted === undefined || found === undefined || wanted === found)) return;
  const reason = parameter
    ? `The parameter ${parameter.name.text} has another type in the prototype ${prototype.header.name.text}.`
    : `This function gives ${String(found)}, but its prototype gives ${String(wanted)}.`;
  scope.compiler.warn(
    refusal('type-mismatch', reason, span, {
      number: C.argumentMismatch,
      hint: `Declare it with the types of ${prototype.header.name.text}.`,
    }),
  );
}

/** Only differences that no inference of a type could explain. */
function sortOf(result: Entity): string | undefined {
  if (!isNode(result)) return undefined;
  const { type } = result;
  if (type.kind === 'dataset') return type.grouped ? 'a grouped dataset' : 'a dataset with no groups';
  return isText(type) ? 'text' : type.kind === 'integer' ? 'an integer' : undefined;
}
