import {
  bitfieldType,
  BOOLEAN,
  decimalType,
  integerType,
  isString,
  realType,
  stringType,
  unicodeType,
  UNSIGNED4,
  type DecimalType,
  type IntegerType,
  type ScalarType,
  type StringType,
  type Type,
  type UnicodeType,
} from './type.js';

/** The most digits that a decimal has on either side of its point. */
export const DECIMAL_SIDE_DIGITS = 32;
/** DECIMAL as written without a size. */
export const WIDEST_DECIMAL = decimalType(2 * DECIMAL_SIDE_DIGITS, DECIMAL_SIDE_DIGITS);

const LONGEST_TEXT = 2 ** 31;

/** The type that one upper-case word names. Undefined when it names none, or gives an impossible size. */
export function scalarTypeNamed(word: string): ScalarType | undefined {
  for (const [pattern, make] of SPELLINGS) {
    const match = pattern.exec(word);
    if (match) return make(match[1] ?? '', match[2] ?? '', match[3] ?? '');
  }
  return undefined;
}

/** The scalar type that `typeName` spells so. */
export function scalarTypeSpelled(spelling: string): ScalarType | undefined {
  const [word = '', modifier] = spelling.split(' ').reverse();
  const type = scalarTypeNamed(word);
  if (!type || !modifier) return type;
  if (type.kind === 'integer') return integerType(type.size, type.signed, modifier === 'PACKED' ? 'packed' : 'big');
  return isString(type) ? stringType(type.kind, type.length, true) : undefined;
}

type Maker = (first: string, second: string, third: string) => ScalarType | undefined;

const SPELLINGS: readonly (readonly [RegExp, Maker])[] = [
  [/^BOOLEAN$/, () => BOOLEAN],
  [/^SIZE_T$/, () => UNSIGNED4],
  [/^(INTEGER|UNSIGNED)([1-8]?)$/, (name, size) => integerType(Number(size || 8), name === 'INTEGER')],
  [/^REAL([48]?)$/, (size) => realType(size === '4' ? 4 : 8)],
  [/^U?DECIMAL$/, () => WIDEST_DECIMAL],
  [/^(U?)DECIMAL(\d+)(?:_(\d+))?$/, (prefix, digits, scale) => sizedDecimal(Number(digits), Number(scale), !prefix)],
  [/^BITFIELD(\d+)(?:_([1248]))?$/, (bits, size) => sizedBitfield(Number(bits), Number(size || 8))],
  [/^(STRING|VARSTRING|QSTRING|DATA)(\d*)$/, sizedString],
  [/^(UNICODE|VARUNICODE)(?:_([A-Z][A-Z_]*))?(\d*)$/, sizedUnicode],
  [/^(UTF8)(?:_([A-Z]+(?:_[A-Z]+)*))?(?:_(\d+))?$/, sizedUnicode],
];

function sizedDecimal(digits: number, scale: number, signed: boolean): DecimalType | undefined {
  const valid = scale <= digits && scale <= DECIMAL_SIDE_DIGITS && digits - scale <= DECIMAL_SIDE_DIGITS;
  return valid ? decimalType(digits, scale, signed) : undefined;
}

function sizedBitfield(bits: number, size: number): IntegerType | undefined {
  return bits >= 1 && bits <= 8 * size ? bitfieldType(bits, size) : undefined;
}

function sizedString(name: string, length: string): StringType | undefined {
  if (Number(length) > LONGEST_TEXT) return undefined;
  return stringType(name.toLowerCase() as StringType['kind'], length ? Number(length) : undefined);
}

function sizedUnicode(name: string, locale: string, length: string): UnicodeType | undefined {
  if (Number(length) > LONGEST_TEXT) return undefined;
  const kind = name.toLowerCase() as UnicodeType['kind'];
  return unicodeType(kind, length ? Number(length) : undefined, locale.toLowerCase());
}

/** A type as ECL spells it. */
export function typeName(type: Type): string {
  switch (type.kind) {
    case 'integer':
      return integerName(type);
    case 'real':
      return `REAL${type.size}`;
    case 'decimal':
      if (type.digits === undefined || type === WIDEST_DECIMAL) return 'DECIMAL';
      return `${type.signed ? '' : 'U'}DECIMAL${type.digits}${type.scale ? `_${type.scale}` : ''}`;
    case 'string':
    case 'varstring':
    case 'qstring':
    case 'data':
      return `${type.ebcdic ? 'EBCDIC ' : ''}${type.kind.toUpperCase()}${type.length ?? ''}`;
    case 'unicode':
    case 'varunicode':
    case 'utf8': {
      const separator = type.kind === 'utf8' && type.length !== undefined ? '_' : '';
      return `${type.kind}${type.locale && `_${type.locale}`}${separator}${type.length ?? ''}`.toUpperCase();
    }
    case 'set':
      return type.element ? `SET OF ${typeName(type.element)}` : 'SET';
    case 'record':
      return 'ROW';
    case 'dataset':
      return type.grouped ? 'GROUPED DATASET' : 'DATASET';
    case 'boolean':
    case 'dictionary':
    case 'transform':
    case 'action':
    case 'opaque':
      return type.kind.toUpperCase();
  }
}

function integerName({ storage, signed, size, bits }: IntegerType): string {
  if (storage === 'bitfield') return `BITFIELD${bits}${size === 8 ? '' : `_${size}`}`;
  const prefix = { little: '', big: 'BIG_ENDIAN ', packed: 'PACKED ' }[storage];
  return `${prefix}${signed ? 'INTEGER' : 'UNSIGNED'}${size}`;
}
