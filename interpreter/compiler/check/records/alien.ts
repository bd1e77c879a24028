import { cast, datum, lambda, list } from '../../../ir/build.js';
import type { Node, Variable } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { typeName } from '../../../language/types/names.js';
import { INTEGER, isScalar, OPAQUE, type ScalarType } from '../../../language/types/type.js';
import type { AlienBlock } from '../../syntax/tree.js';
import { constantValue } from '../core/constant.js';
import { isNode, typeEntity, type Entity, type TypeEntity } from '../core/entity.js';
import type { Scope } from '../core/scope.js';
import { withStandIns } from '../scopes/parameters.js';
import { checkModule } from '../scopes/modules.js';
import { formulaOf } from './field-attributes.js';

/** One of the special functions of a TYPE. PHYSICALLENGTH and MAXLENGTH may be plain values. */
interface Member {
  readonly parameters: readonly Variable[];
  readonly body: Node;
}

/** A TYPE structure. A field of it holds the value that LOAD gives, and STORE says what its bytes are. */
export function checkAlienType({ members, span }: AlienBlock, scope: Scope): TypeEntity {
  const module = checkModule(members, scope);
  const find = (name: string): Member | undefined => {
    const binding = module.find(name);
    return binding && memberOf(binding.value(), name, binding.span ?? span);
  };
  const [load, store] = [conversion(find('LOAD'), 'LOAD', span), conversion(find('STORE'), 'STORE', span)];
  const [physical, logical] = [load.from, load.to];
  if (store.from.kind !== logical.kind || store.to.kind !== physical.kind) {
    fail('bad-type', `STORE must undo LOAD: take ${typeName(logical)} and give ${typeName(physical)}.`, span, {
      number: C.typeNotInverse,
    });
  }
  const [length, longest] = [find('PHYSICALLENGTH'), find('MAXLENGTH')];
  if (!length && 'length' in physical && physical.length === undefined) {
    fail('bad-type', `This TYPE needs a PHYSICALLENGTH, since a ${typeName(physical)} has no one length.`, span, {
      number: C.typeWithoutLength,
    });
  }
  const functions = list(OPAQUE, [
    lambda(load.parameters, load.body),
    lambda(store.parameters, cast(store.body, physical)),
    length ? lambda(length.parameters, cast(length.body, INTEGER)) : datum(undefined),
  ]);
  // The arguments of a TYPE may read the earlier fields of the record.
  const self = functions.free.filter(({ name }) => name === 'SELF');
  const alien = {
    physical,
    functions: formulaOf(lambda(self, functions), span),
    validates: !!find('GETISVALID'),
  };
  const maxLength = longest && Number(constantValue(cast(longest.body, INTEGER), span));
  return { ...typeEntity(logical), attributes: { alien, maxLength } };
}

function memberOf(entity: Entity, name: string, span: Span): Member {
  let body = entity;
  let parameters: Entity[] = [];
  if (entity.kind === 'function') {
    const inner = withStandIns(entity.header, entity.scope);
    parameters = (entity.header.parameters ?? []).map((parameter) => present(inner.find(parameter.name.key)).value());
    body = entity.body(inner, parameters);
  }
  if (!isNode(body) || !isScalar(body.type) || parameters.length > 1) {
    fail('bad-type', `${name} must take one value and give one value.`, span);
  }
  return { parameters: parameters.filter((parameter) => parameter.kind === 'variable'), body };
}

function conversion(
  member: Member | undefined,
  name: string,
  span: Span,
): Member & { from: ScalarType; to: ScalarType } {
  const [from, to] = [member?.parameters[0]?.type, member?.body.type];
  if (member && from && to && isScalar(from) && isScalar(to)) return { ...member, from, to };
  return fail('bad-type', `A TYPE needs a function ${name} that takes one value.`, span, {
    number: name === 'LOAD' ? C.typeWithoutLoad : C.typeWithoutStore,
  });
}
