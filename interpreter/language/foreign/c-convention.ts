/**
 * The C parameters that stand for an ECL function's, as in "ECL to C++ Mapping" in the Language Reference.
 * `STRING f(STRING s, INTEGER4 n)` is `void f(size32_t & __lenResult, char * & __result, size32_t lenS, const char * s, int n)`.
 */
import { typeName } from '../types/names.js';
import { isText, recordOf, type Type } from '../types/type.js';
import { hasLengthPrefix, sizeRange } from '../values/layout.js';
import type { ExternalParameter, ExternalResult, Signature } from './signature.js';

export interface CParameter {
  readonly type: string;
  readonly name: string;
}

export interface CPrototype {
  readonly returns: string;
  readonly parameters: readonly CParameter[];
}

export function prototypeOf({ parameters, result }: Signature): CPrototype {
  const { returns, parameters: outputs } = resultConvention(result);
  return { returns, parameters: [...outputs, ...parameters.flatMap(parameterConvention)] };
}

/** The C type of a value that is passed in a register. */
export function registerType(type: Type): string | undefined {
  if (type.kind === 'boolean') return 'bool';
  if (type.kind === 'real') return type.size === 4 ? 'float' : 'double';
  if (type.kind !== 'integer') return undefined;
  if (type.size === 1) return type.signed ? 'signed char' : 'unsigned char';
  return `${type.signed ? '' : 'unsigned '}${type.size === 2 ? 'short' : type.size <= 4 ? 'int' : 'long long'}`;
}

/** Text of no fixed length that ends in a zero. */
export function isTerminated(type: Type): boolean {
  return isText(type) && !hasLengthPrefix(type) && type.length === undefined;
}

export function parameterConvention({
  name: given,
  type,
  passing,
  isConstant,
  takes,
}: ExternalParameter): CParameter[] {
  const name = given.toLowerCase();
  const companion = (prefix: string, kind = 'size32_t'): CParameter => ({
    type: kind,
    name: prefix + name.charAt(0).toUpperCase() + name.slice(1),
  });
  const register = registerType(type);
  if (takes) return [{ type: `ecl::Function<${[register, ...takes.map(registerType)].join(', ')}>`, name }];
  if (register) return [{ type: register, name }];
  const pointer = { type: `${isConstant ? 'const ' : ''}${unitOf(type)} *`, name };
  if (passing === 'streamed') return [{ type: 'IRowStream *', name }];
  if (passing === 'linked') return [companion('count'), { type: 'const byte * *', name }];
  if (type.kind === 'set') {
    const element = passing === 'oldSet' && type.element && registerType(type.element);
    if (passing === 'oldSet') return [companion('num'), element ? { type: `const ${element} *`, name } : pointer];
    return [companion('isAll', 'bool'), companion('len'), pointer];
  }
  return hasLength(type) ? [companion('len'), pointer] : [pointer];
}

export function resultConvention({ type, passing }: ExternalResult): CPrototype {
  const inParameters = (...parameters: CParameter[]): CPrototype => ({ returns: 'void', parameters });
  const register = type.kind === 'action' ? 'void' : registerType(type);
  const allocator = { type: 'IEngineRowAllocator *', name: '_resultAllocator' };
  const length = { type: 'size32_t &', name: '__lenResult' };
  const pointer = { type: `${unitOf(type)} * &`, name: '__result' };
  if (register) return { returns: register, parameters: [] };
  if (isTerminated(type)) return { returns: `${unitOf(type)} *`, parameters: [] };
  if (type.kind === 'transform')
    return { returns: 'size32_t', parameters: [{ type: 'ARowBuilder &', name: '__self' }] };
  if (passing === 'streamed') return { returns: 'IRowStream *', parameters: [allocator] };
  if (passing === 'linked')
    return inParameters({ ...length, name: '__countResult' }, { ...pointer, type: 'const byte * * &' }, allocator);
  if (passing === 'oldSet') return inParameters({ ...length, name: '__numResult' }, pointer);
  if (type.kind === 'set') return inParameters({ type: 'bool &', name: '__isAllResult' }, length, pointer);
  return hasLength(type) ? inParameters(length, pointer) : inParameters({ ...pointer, type: `${unitOf(type)} *` });
}

export function hasLength(type: Type): boolean {
  return type.kind === 'dataset' || (isText(type) && hasLengthPrefix(type));
}

/** What a pointer to a value of this type points to. */
function unitOf({ kind }: Type): string {
  if (kind === 'unicode' || kind === 'varunicode') return 'UChar';
  if (kind === 'record' || kind === 'decimal') return 'byte';
  return kind === 'data' || kind === 'set' || kind === 'dataset' ? 'void' : 'char';
}

/** What in a signature cannot be carried to C, if anything. */
export function refusalOf({ parameters, result }: Signature): string | undefined {
  const callback = parameters.find(({ type, takes }) => takes && ![type, ...takes].every(registerType));
  if (callback) return `Passing C++ a function, ${callback.name}, of anything but numbers and booleans`;
  for (const { type, passing } of [...parameters, result]) {
    if (type.kind === 'dictionary') return 'A DICTIONARY in C++';
    if (type.kind === 'integer' && type.storage !== 'little') return `${typeName(type)} in C++, outside a row,`;
    if (passing !== 'plain' && passing !== 'oldSet' && type.kind !== 'dataset') return 'A LINKCOUNTED row in C++';
    const element = type.kind === 'set' && type.element ? sizeRange(type.element) : undefined;
    if (passing === 'oldSet' && element?.min !== element?.max) return 'OLDSETFORMAT for members that vary in size';
    // In memory the platform holds a child dataset by pointer, so the code would misread our bytes.
    const isInMemory = type.kind !== 'dataset' || passing !== 'plain';
    if (isInMemory && hasChildRows(type)) return 'A child dataset in C++, other than within a plain DATASET,';
  }
  return undefined;
}

function hasChildRows(type: Type): boolean {
  const isChild = (each: Type): boolean => each.kind === 'dataset' || each.kind === 'dictionary' || hasChildRows(each);
  return recordOf(type)?.fields.some((field) => isChild(field.type)) ?? false;
}
