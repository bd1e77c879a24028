import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { datasetType, decimalType, integerType, setType, stringType, type Type } from '../../../language/types/type.js';
import type { Expression, ModifiedType, SetOf } from '../../syntax/tree.js';
import { describeType, isNode, layoutOf, typeEntity, type Entity, type TypeEntity } from '../core/entity.js';
import { mismatch } from '../core/expect.js';
import { check } from '../core/recursion.js';
import type { Scope } from '../core/scope.js';

export function checkType(syntax: Expression, scope: Scope): TypeEntity {
  return asType(check(syntax, scope), syntax.span);
}

export function isTypeEntity(entity: Entity): boolean {
  return entity.kind === 'type' || (entity.kind === 'module' && entity.type !== undefined);
}

/** Where a type is wanted, a RECORD or a dataset stands for the type of its rows, and an ENUM for that of its values. */
export function asType(entity: Entity, span: Span): TypeEntity {
  if (entity.kind === 'type') return entity;
  if (entity.kind === 'layout') return typeEntity(entity.type, entity);
  if (entity.kind === 'module') return typeEntity(entity.type);
  if (isNode(entity) && entity.type.kind === 'dataset')
    return typeEntity(entity.type.record, layoutOf(entity.type.record));
  return mismatch('a type', entity, span);
}

export function checkSetType({ element }: SetOf, scope: Scope): TypeEntity {
  const { type } = checkType(element, scope);
  return typeEntity(type && setType(type));
}

export function checkModifiedType({ modifier, type: syntax, span }: ModifiedType, scope: Scope): TypeEntity {
  const base = checkType(syntax, scope);
  if (modifier === 'VIRTUAL' || modifier === 'ANY' || !base.type) return typeEntity(undefined);
  if (modifier === 'RULE' && base.type.kind === 'record') return base;
  const type = modify(base.type, modifier);
  if (type) return { ...base, type };
  fail('bad-type', `${modifier} does not apply to ${describeType(base.type)}.`, span, { number: MISAPPLIED[modifier] });
}

const MISAPPLIED: Partial<Record<string, number>> = {
  UNSIGNED: C.numericTypeOnly,
  PACKED: C.numericTypeOnly,
  BIG_ENDIAN: C.integerTypeOnly,
  LITTLE_ENDIAN: C.integerTypeOnly,
  ASCII: C.stringTypeOnly,
  EBCDIC: C.stringTypeOnly,
};

function modify(type: Type, modifier: string): Type | undefined {
  switch (modifier) {
    case 'UNSIGNED':
      if (type.kind === 'decimal') return decimalType(type.digits, type.scale, false);
      return type.kind === 'integer' ? integerType(type.size, false) : undefined;
    case 'PACKED':
    case 'BIG_ENDIAN':
    case 'LITTLE_ENDIAN': {
      const storage = modifier === 'PACKED' ? 'packed' : modifier === 'BIG_ENDIAN' ? 'big' : 'little';
      return type.kind === 'integer' ? integerType(type.size, type.signed, storage) : undefined;
    }
    case 'ASCII':
    case 'EBCDIC':
      return type.kind === 'string' || type.kind === 'varstring'
        ? stringType(type.kind, type.length, modifier === 'EBCDIC')
        : undefined;
    case 'GROUPED':
      return type.kind === 'dataset' ? datasetType(type.record, true) : undefined;
    default:
      // LINKCOUNTED, STREAMED and the like say only how the platform holds the rows in memory.
      return type;
  }
}
