import { currentRow } from '../../../compiler/check/binding/current-rows.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import { asType, checkType } from '../../../compiler/check/conversions/type-expressions.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { fold } from '../../../compiler/check/core/constant.js';
import { isNode } from '../../../compiler/check/core/entity.js';
import { checkScalar, checkValue, hasType, mismatch } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import { call, constant } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { declarationOf } from '../../../ir/properties/fields.js';
import { apply } from '../../../ir/routines/scalars.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, unsupported } from '../../../language/diagnostics/diagnostic.js';
import { typeName } from '../../../language/types/names.js';
import {
  BOOLEAN,
  isScalar,
  isText,
  OPAQUE,
  recordOf,
  stringType,
  UNSIGNED4,
  type Field,
  type Type,
} from '../../../language/types/type.js';
import { bareBytes } from '../../../language/values/encode.js';
import { sizeRange } from '../../../language/values/layout.js';
import type { Value } from '../../../language/values/value.js';
import { measurerOf, transferrerOf } from './routines/bytes.js';
import { isValidNumber } from './routines/maths.js';

/** What the platform assumes of a record that has no limit of its own. */
const DEFAULT_MAX_RECORD_SIZE = 4096;

function fixedSize(type: Type): number | undefined {
  const { min, max } = sizeRange(type);
  return min === max ? min : undefined;
}

function checkStored(args: BuiltinCall): Node {
  const syntax = args.next('a value');
  const value = checkValue(syntax, args.scope);
  if (['action', 'opaque', 'transform'].includes(value.type.kind)) mismatch('a value', value, syntax.span);
  return hasType(value, 'dataset') ? ungrouped(value) : value;
}

function transfer(value: Node, type: Type): Node {
  return call(apply, type, call(transferrerOf, OPAQUE, value.type, type), value);
}

function fieldReadBy(node: Node): Field | undefined {
  return node.kind === 'field' ? declarationOf(node) : undefined;
}

function checkSizeOf(args: BuiltinCall): Node {
  const { scope } = args;
  const syntax = args.next('a type, a field or a value');
  const options = args.options('MIN', 'MAX');
  const entity = check(syntax, scope);
  const declared = isNode(entity) ? entity.type : asType(entity, syntax.span).type;
  const field = isNode(entity)
    ? fieldReadBy(entity)
    : entity.kind === 'type'
      ? (entity.column?.field ?? entity.attributes)
      : undefined;
  if (!declared) return mismatch('something that has a size', entity, syntax.span);
  const type = field ? declared : (recordOf(declared) ?? declared);
  const { min, max } = sizeRange(type, field);
  if (min === max || options.has('MIN')) return constant(min, UNSIGNED4);
  if (options.has('MAX')) {
    if (max === Infinity && !recordOf(type))
      fail('no-size', `A ${typeName(type)} has no greatest size.`, syntax.span, { number: C.noFixedSize });
    return constant(max === Infinity ? Math.max(min, DEFAULT_MAX_RECORD_SIZE) : max, UNSIGNED4);
  }
  if (!isNode(entity)) {
    fail('no-size', 'This has no one size, since it is of variable length.', syntax.span, {
      hint: 'Add MAX or MIN.',
      number: C.noFixedSize,
    });
  }
  if (field?.alien) unsupported('SIZEOF a field whose TYPE varies in length', syntax.span);
  const value = hasType(entity, 'dataset') && !field ? currentRow(entity, scope) : fold(entity);
  if (value.kind === 'constant' && isText(type))
    return constant(bareBytes(type)(value.value as Value).length, UNSIGNED4);
  return call(apply, UNSIGNED4, call(measurerOf, OPAQUE, type, field?.lengthSize), value);
}

export const bytes: readonly Builtin[] = [
  {
    name: 'SIZEOF',
    signatures: ['SIZEOF(type | layout | dataset | value [, MAX | MIN])'],
    help: 'The number of bytes that a field, row or value takes in a THOR file.',
    example: 'SIZEOF({STRING10 name, UNSIGNED2 age});',
    check: checkSizeOf,
  },
  {
    name: 'TRANSFER',
    signatures: ['TRANSFER(value, type)', '(>type<) value'],
    help: 'The value of another type that has the same bytes.',
    example: "TRANSFER('A', UNSIGNED1);\n(>STRING1<) 66;",
    check(args) {
      const value = checkStored(args);
      const syntax = args.next('a type');
      const type = checkType(syntax, args.scope).type ?? args.reject('TRANSFER needs a full type.', syntax.span);
      const [size, wanted] = [fixedSize(value.type) ?? Infinity, fixedSize(type) ?? 0];
      if (isScalar(value.type) && isScalar(type) && wanted > size) {
        fail('bad-transfer', `${typeName(type)} needs ${wanted} bytes, but this value has only ${size}.`, args.span, {
          number: C.transferTooLarge,
        });
      }
      return transfer(value, type);
    },
  },
  {
    name: 'ISVALID',
    signatures: ['ISVALID(value)'],
    help: 'False for a REAL that is not a number, and for a DECIMAL that was read from bytes that are not digits.',
    example: "ISVALID((REAL) 'nan');",
    check(args) {
      const value = checkScalar(args.next('a value'), args.scope);
      if (fieldReadBy(value)?.alien?.validates) unsupported('ISVALID of a TYPE that has a GETISVALID', args.span);
      return call(isValidNumber, BOOLEAN, value);
    },
  },
  {
    name: 'ASSTRING',
    signatures: ['ASSTRING(value)'],
    help: 'The bytes of a value, as a STRING.',
    example: 'ASSTRING((UNSIGNED2) 16961);',
    check(args) {
      const value = checkStored(args);
      return transfer(value, stringType('string', fixedSize(value.type)));
    },
  },
];
