import type { FormulaTree } from './formula.js';

/**
 * ECL's types. Each is made by a constructor in this file and interned, so `===` is type equality within a process.
 * `values/value.ts` says how a value of each type is held.
 */
export type Type = ScalarType | SetType | RecordType | DatasetType | DictionaryType | TransformType | VoidType;
export type ScalarType = BooleanType | NumericType | TextType;
export type NumericType = IntegerType | RealType | DecimalType;
export type TextType = StringType | UnicodeType;

interface Interned {
  readonly id: number;
}

export interface BooleanType extends Interned {
  readonly kind: 'boolean';
}

export interface IntegerType extends Interned {
  readonly kind: 'integer';
  /** In bytes, 1 to 8. */
  readonly size: number;
  readonly signed: boolean;
  readonly storage: 'little' | 'big' | 'packed' | 'bitfield';
  /** The width of the value: `8 * size`, except in a BITFIELD. */
  readonly bits: number;
}

export interface RealType extends Interned {
  readonly kind: 'real';
  readonly size: 4 | 8;
}

export interface DecimalType extends Interned {
  readonly kind: 'decimal';
  /** All digits, on both sides of the point. Undefined, with a scale of 0, for a result that keeps what it needs. */
  readonly digits: number | undefined;
  readonly scale: number;
  readonly signed: boolean;
}

/** The types whose characters are bytes. */
export interface StringType extends Interned {
  readonly kind: 'string' | 'varstring' | 'qstring' | 'data';
  readonly length: number | undefined;
  readonly ebcdic: boolean;
}

export interface UnicodeType extends Interned {
  readonly kind: 'unicode' | 'varunicode' | 'utf8';
  readonly length: number | undefined;
  /** Empty for the default locale. */
  readonly locale: string;
}

export interface SetType extends Interned {
  readonly kind: 'set';
  /** Undefined for `[]` and ALL, which fit any set. */
  readonly element: Type | undefined;
}

/** The type of a row. */
export interface RecordType extends Interned {
  readonly kind: 'record';
  readonly fields: readonly Field[];
  /** How many fields stand before `=>`, when the record has one. */
  readonly keyCount: number | undefined;
  readonly maxLength: number | undefined;
}

export interface DatasetType extends Interned {
  readonly kind: 'dataset';
  readonly record: RecordType;
  readonly grouped: boolean;
}

export interface DictionaryType extends Interned {
  readonly kind: 'dictionary';
  readonly record: RecordType;
}

/** The result of a TRANSFORM: a row, or nothing after SKIP. */
export interface TransformType extends Interned {
  readonly kind: 'transform';
  readonly record: RecordType;
}

/** `action` is the type of an action. `opaque` is for operands that are not ECL values, such as lambdas. */
export interface VoidType extends Interned {
  readonly kind: 'action' | 'opaque';
}

export interface Field {
  /** As the user wrote it. ECL ignores case in names, and results show them in lower case. */
  readonly name: string;
  readonly type: Type;
  /** The name of the RECORD that a nested row was declared with, in lower case, for #EXPORT. */
  readonly layoutName?: string | undefined;
  readonly xpath?: string | undefined;
  readonly xmlDefault?: string | undefined;
  readonly maxLength?: number | undefined;
  readonly maxCount?: number | undefined;
  /** From CHOOSEN: a child dataset keeps only this many of the rows that it is given. */
  readonly keptRows?: number | undefined;
  /** The size in bytes of the stored length of a variable-length field, when it is not 4. */
  readonly lengthSize?: number | undefined;
  readonly virtual?: 'fileposition' | 'localfileposition' | 'logicalfilename' | undefined;
  /** It is true where the cell of the field at this position is empty: see `storage/formats/empty-marks.ts`. */
  readonly marksEmpty?: number | undefined;
  readonly blob?: boolean | undefined;
  /** From `{DEFAULT(value)}`: what the field holds in a cleared row. It reads no field. */
  readonly cleared?: RowFormula | undefined;
  /** From IFBLOCK: whether the field is present. */
  readonly presentWhen?: RowFormula | undefined;
  /** From `DATASET(child, COUNT(n))`: the number of child rows, which is then not stored with them. */
  readonly storedCount?: RowFormula | undefined;
  /** From `DATASET(child, LENGTH(n))`: the size of the child rows, which is then not stored with them. */
  readonly storedLength?: RowFormula | undefined;
  /** From a TYPE structure. `type` is then what its LOAD gives. */
  readonly alien?: AlienType | undefined;
}

export interface AlienType {
  /** What its STORE gives. */
  readonly physical: ScalarType;
  /** Gives LOAD, STORE and PHYSICALLENGTH: see `values/alien.ts`. */
  readonly functions: RowFormula;
  /** Whether it has a GETISVALID. */
  readonly validates: boolean;
}

/** A compiled expression that is part of a RECORD. It reads only the fields before its own. */
export interface RowFormula {
  /** Equal for equal expressions. */
  readonly key: string;
  readonly evaluate: (row: readonly unknown[]) => unknown;
  /** The expression, if it is simple enough for the store to keep with a file. */
  readonly tree?: FormulaTree | undefined;
}

const interned = new Map<string, Type>();
/** Every sum and every literal asks for one of these, so they are spared the making of a key. */
const plainIntegers: IntegerType[] = [];
const shortStrings: StringType[] = [];

function intern<T extends Type>(shape: Omit<T, 'id'>): T {
  const key = JSON.stringify(shape, (name, value: unknown) => (name === '' ? value : keyOfPart(value)));
  let type = interned.get(key);
  if (!type) interned.set(key, (type = { ...shape, id: interned.size } as T));
  return type as T;
}

/** Stands in for a nested type by its id, and puts a field's attributes in one order. */
function keyOfPart(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  if ('id' in value) return value.id;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function integerType(size: number, signed: boolean, storage: IntegerType['storage'] = 'little'): IntegerType {
  const make = (): IntegerType => intern<IntegerType>({ kind: 'integer', size, signed, storage, bits: size * 8 });
  return storage === 'little' ? (plainIntegers[2 * size + Number(signed)] ??= make()) : make();
}

export function bitfieldType(bits: number, size: number): IntegerType {
  return intern<IntegerType>({ kind: 'integer', size, signed: false, storage: 'bitfield', bits });
}

export function realType(size: 4 | 8): RealType {
  return intern<RealType>({ kind: 'real', size });
}

export function decimalType(digits: number | undefined, scale: number, signed = true): DecimalType {
  return intern<DecimalType>({ kind: 'decimal', digits, scale, signed });
}

export function stringType(kind: StringType['kind'], length?: number, ebcdic = false): StringType {
  const make = (): StringType => intern<StringType>({ kind, length, ebcdic });
  return kind === 'string' && length !== undefined && length < 256 && !ebcdic
    ? (shortStrings[length] ??= make())
    : make();
}

export function unicodeType(kind: UnicodeType['kind'], length?: number, locale = ''): UnicodeType {
  return intern<UnicodeType>({ kind, length, locale });
}

export function setType(element: Type | undefined): SetType {
  return intern<SetType>({ kind: 'set', element });
}

export function recordType(fields: readonly Field[], keyCount?: number, maxLength?: number): RecordType {
  return intern<RecordType>({ kind: 'record', fields, keyCount, maxLength });
}

export function datasetType(record: RecordType, grouped = false): DatasetType {
  return intern<DatasetType>({ kind: 'dataset', record, grouped });
}

export function dictionaryType(record: RecordType): DictionaryType {
  return intern<DictionaryType>({ kind: 'dictionary', record });
}

export function transformType(record: RecordType): TransformType {
  return intern<TransformType>({ kind: 'transform', record });
}

export const BOOLEAN = intern<BooleanType>({ kind: 'boolean' });
export const INTEGER = integerType(8, true);
export const INTEGER4 = integerType(4, true);
export const UNSIGNED = integerType(8, false);
export const UNSIGNED4 = integerType(4, false);
export const REAL = realType(8);
export const DECIMAL = decimalType(undefined, 0);
export const STRING = stringType('string');
export const DATA = stringType('data');
export const UNICODE = unicodeType('unicode');
export const UTF8 = unicodeType('utf8');
export const ACTION = intern<VoidType>({ kind: 'action' });
export const OPAQUE = intern<VoidType>({ kind: 'opaque' });

export function isNumeric(type: Type): type is NumericType {
  return type.kind === 'integer' || type.kind === 'real' || type.kind === 'decimal';
}

export function isString(type: Type): type is StringType {
  return type.kind === 'string' || type.kind === 'varstring' || type.kind === 'qstring' || type.kind === 'data';
}

export function isUnicode(type: Type): type is UnicodeType {
  return type.kind === 'unicode' || type.kind === 'varunicode' || type.kind === 'utf8';
}

export function isText(type: Type): type is TextType {
  return isString(type) || isUnicode(type);
}

export function isScalar(type: Type): type is ScalarType {
  return type.kind === 'boolean' || isNumeric(type) || isText(type);
}

/** The same kind of text with another length, or with a variable one. */
export function withLength(type: TextType, length: number | undefined): TextType {
  return isString(type) ? stringType(type.kind, length, type.ebcdic) : unicodeType(type.kind, length, type.locale);
}

/** The layout of a row, dataset, dictionary or transform. */
export function recordOf(type: Type): RecordType | undefined {
  if (type.kind === 'record') return type;
  return 'record' in type ? type.record : undefined;
}

const fieldIndexes = new WeakMap<RecordType, Map<string, number>>();

/** The position of a field, whatever the case of its name. */
export function fieldIndex(record: RecordType, name: string): number | undefined {
  let indexes = fieldIndexes.get(record);
  if (!indexes) {
    indexes = new Map(record.fields.map((field, index) => [field.name.toLowerCase(), index]));
    fieldIndexes.set(record, indexes);
  }
  return indexes.get(name.toLowerCase());
}
