import type { Node } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { attempt, fail } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { counted } from '../../../language/diagnostics/words.js';
import { isScalar, isText, type Type } from '../../../language/types/type.js';
import { coerce } from '../conversions/coerce.js';
import { checkType } from '../conversions/type-expressions.js';
import { describeEntity, isNode, type Entity, type FunctionEntity } from '../core/entity.js';
import type { Binding } from '../core/scope.js';
import { resultOf, withStandIns } from './parameters.js';

/**
 * An override has the type and the parameters of what it overrides. With `infersType`, that holds even where the base
 * declares no type: after `EXPORT VIRTUAL n := 1`, the override `EXPORT n := 2.5` is 2.
 */
export function overriding(base: Binding, own: Binding, infersType: boolean): Binding {
  const { span, definition } = own;
  if (!span || !base.definition) return own;
  const refuse = (number: number, found: string, wanted: string): never =>
    fail('mismatched-member', `${own.name} is ${found} here, but ${wanted} where it is inherited from.`, span, {
      number,
      notes: base.span && [{ message: 'It was declared here.', span: base.span }],
    });
  const [count, baseCount] = [definition, base.definition].map((each) => each?.parameters?.length);
  const shape = (parameters: number | undefined): string =>
    parameters === undefined ? 'a value' : `a function of ${counted(parameters, 'parameter')}`;
  // A STORED text may be of any length, whatever its default.
  const takesType = infersType && !definition?.type && definition?.services.length === 0;
  let entity: Entity | undefined;
  const value = (): Entity => {
    if (definition && (count ?? 0) !== (baseCount ?? 0))
      refuse(C.overrideParametersDiffer, shape(count), shape(baseCount));
    const actual = own.value();
    if (actual.kind === 'function' && takesType) {
      const body: FunctionEntity['body'] = (scope, args) => withTypeOf(base, actual.body(scope, args), span);
      return { ...actual, body, calls: new Map() };
    }
    if (!isNode(actual)) return actual;
    if (!base.definition?.type) return takesType ? withTypeOf(base, actual, span) : actual;
    const declared = base.value();
    if (!isNode(declared)) return actual;
    const differs = definition?.type && isScalar(actual.type) && actual.type.kind !== declared.type.kind;
    if (differs) refuse(C.overrideTypeDiffers, describeEntity(actual), describeEntity(declared));
    return coerce(actual, declared.type, span, { keepGroups: true });
  };
  return { name: own.name, span, definition, visibility: own.visibility, value: () => (entity ??= value()) };
}

/** Converts a scalar or a set to the type of a member, if it can be. */
function withTypeOf(member: Binding, value: Entity, span: Span): Entity {
  if (!isNode(value) || !(isScalar(value.type) || value.type.kind === 'set')) return value;
  const converted = (): Node => {
    const type = typeOf(member.value());
    // An empty text leaves no room for any other, so it cannot have been meant as the type.
    return !type || (isText(type) && type.length === 0) ? value : coerce(value, type, span);
  };
  return attempt(converted) ?? value;
}

function typeOf(member: Entity): Type | undefined {
  if (member.kind === 'function' && member.header.type)
    return checkType(member.header.type, withStandIns(member.header, member.scope)).type;
  const result = resultOf(member);
  return isNode(result) ? result.type : undefined;
}
