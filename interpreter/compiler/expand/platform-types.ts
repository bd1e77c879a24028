/** Types as the platform describes them to templates. */
import { typeName, WIDEST_DECIMAL } from '../../language/types/names.js';
import { isText, type IntegerType, type Type } from '../../language/types/type.js';
import { sizeRange, textSize } from '../../language/values/layout.js';

/** The size of whatever has no fixed size. */
export const VARIABLE_SIZE = -15;

/** The name that #GETDATATYPE and `@ecltype` give. */
export function platformName(type: Type): string {
  switch (type.kind) {
    case 'integer':
      return integerName(type);
    case 'decimal':
      return type === WIDEST_DECIMAL ? `decimal${type.digits ?? ''}_${type.scale}` : typeName(type).toLowerCase();
    case 'set':
      return `set of ${type.element ? platformName(type.element) : 'any'}`;
    case 'record':
      return 'row of <unnamed>';
    case 'dataset':
      return `${type.grouped ? 'groupedtable of ' : ''}table of <unnamed>`;
    case 'dictionary':
    case 'transform':
      return `${type.kind} of <unnamed>`;
    case 'action':
    case 'opaque':
      return '';
    default:
      return typeName(type).toLowerCase().replace('ebcdic', 'EBCDIC');
  }
}

function integerName({ storage, signed, size, bits }: IntegerType): string {
  if (storage === 'little') return `${signed ? 'integer' : 'unsigned'}${size}`;
  if (storage !== 'bitfield') {
    return `${storage === 'big' ? 'big_endian' : 'packed'} ${signed ? '' : 'unsigned '}integer${size}`;
  }
  const leastSize = [1, 2, 4].find((bytes) => bits <= 8 * bytes) ?? 8;
  return `bitfield${bits}${size === leastSize ? '' : `_${size}`}`;
}

/** The size in bytes of a type that has no fields. */
export function platformSize(type: Type): number {
  if (isText(type)) return type.length === undefined ? VARIABLE_SIZE : textSize(type, type.length);
  const { min, max } = sizeRange(type);
  return min === max ? min : VARIABLE_SIZE;
}

const CODES: Partial<Record<Type['kind'] | IntegerType['storage'], number>> = {
  boolean: 0,
  little: 1,
  real: 2,
  decimal: 3,
  string: 4,
  bitfield: 9,
  record: 13,
  varstring: 14,
  data: 16,
  dataset: 20,
  set: 21,
  big: 26,
  packed: 28,
  qstring: 30,
  unicode: 31,
  varunicode: 33,
  utf8: 41,
  dictionary: 46,
};
const [UNSIGNED_FLAG, EBCDIC_FLAG] = [0x100, 0x200];

/** `@rawtype`: the size in the upper 16 bits, and a code for the kind in the lower. */
export function rawType(type: Type): number {
  const size = type.kind === 'record' ? 0 : 'record' in type ? VARIABLE_SIZE : platformSize(type);
  const code = CODES[type.kind === 'integer' ? type.storage : type.kind] ?? 0;
  const unsigned = type.kind === 'integer' && !type.signed ? UNSIGNED_FLAG : 0;
  return (size << 16) | code | unsigned | ('ebcdic' in type && type.ebcdic ? EBCDIC_FLAG : 0);
}
