/** How much room values take in the platform's byte layout, which `encode.ts` describes. */
import { DECIMAL_SIDE_DIGITS } from '../types/names.js';
import { isText, type DecimalType, type Field, type RecordType, type TextType, type Type } from '../types/type.js';

export interface SizeRange {
  readonly min: number;
  /** Infinite when nothing limits it. */
  readonly max: number;
}

/** The fields that are stored together: one ordinary field, or a run of BITFIELDs that share an integer. */
export interface Slot {
  readonly field: Field;
  readonly index: number;
  readonly bitfields: { readonly index: number; readonly shift: number; readonly bits: number }[];
}

/** The size of the count or length that stands before a value of variable size. */
export const PREFIX_SIZE = 4;

export function slotsOf(record: RecordType): Slot[] {
  const slots: Slot[] = [];
  record.fields.forEach((field, index) => {
    const { type } = field;
    if (type.kind !== 'integer' || type.storage !== 'bitfield') {
      slots.push({ field, index, bitfields: [] });
      return;
    }
    const slot = slots.at(-1);
    const last = slot?.bitfields.at(-1);
    const shift = last ? last.shift + last.bits : Infinity;
    const isAlike = slot && sizeRange(slot.field.type).min === type.size;
    if (isAlike && shift + type.bits <= 8 * type.size && slot.field.presentWhen?.key === field.presentWhen?.key) {
      slot.bitfields.push({ index, shift, bits: type.bits });
    } else slots.push({ field, index, bitfields: [{ index, shift: 0, bits: type.bits }] });
  });
  return slots;
}

/** The digits, places and bytes with which a decimal is stored: two digits a byte, and half a byte for a sign. */
export function decimalLayout({ digits, scale, signed }: DecimalType): { digits: number; scale: number; size: number } {
  const stored = digits ?? 2 * DECIMAL_SIDE_DIGITS;
  const size = Math.ceil((stored + Number(signed)) / 2);
  return { digits: stored, scale: digits === undefined ? DECIMAL_SIDE_DIGITS : scale, size };
}

/** The most bytes that a number of characters take, with the terminator but without any length before them. */
export function textSize({ kind }: TextType, length: number): number {
  const units = kind === 'varstring' || kind === 'varunicode' ? length + 1 : length;
  return Math.ceil(
    units * { string: 1, data: 1, varstring: 1, qstring: 0.75, unicode: 2, varunicode: 2, utf8: 4 }[kind],
  );
}

/** Whether a length is stored before the text. UTF8 always has one, since its characters vary in size. */
export function hasLengthPrefix({ kind, length }: TextType): boolean {
  return kind === 'utf8' || (length === undefined && kind !== 'varstring' && kind !== 'varunicode');
}

/** The least and most bytes that a value takes, as a field with these attributes. */
export function sizeRange(type: Type, field: Partial<Field> = {}): SizeRange {
  if (field.alien) {
    const { min, max } = sizeRange(field.alien.physical);
    return min === max ? exactly(min) : { min: 0, max: field.maxLength ?? Infinity };
  }
  if (isText(type)) return textRange(type, field);
  switch (type.kind) {
    case 'boolean':
      return exactly(1);
    case 'integer':
      return type.storage === 'packed' ? { min: 1, max: type.size + 1 } : exactly(type.size);
    case 'real':
      return exactly(type.size);
    case 'decimal':
      return exactly(decimalLayout(type).size);
    case 'record':
      return recordRange(type);
    case 'transform':
      return recordRange(type.record);
    case 'set':
      return listRange(1 + PREFIX_SIZE, type.element ? sizeRange(type.element) : exactly(0), field);
    case 'dataset':
    case 'dictionary':
      return listRange(field.storedCount || field.storedLength ? 0 : PREFIX_SIZE, recordRange(type.record), field);
    case 'action':
    case 'opaque':
      return exactly(0);
  }
}

function exactly(size: number): SizeRange {
  return { min: size, max: size };
}

function textRange(type: TextType, { lengthSize = PREFIX_SIZE, maxLength }: Partial<Field>): SizeRange {
  const prefix = hasLengthPrefix(type) ? lengthSize : 0;
  if (type.length !== undefined && !prefix) return exactly(textSize(type, type.length));
  const longest = type.length ?? maxLength ?? (lengthSize < PREFIX_SIZE ? 256 ** lengthSize - 1 : Infinity);
  return { min: prefix + textSize(type, 0), max: prefix + textSize(type, longest) };
}

function listRange(prefix: number, member: SizeRange, { maxLength, maxCount }: Partial<Field>): SizeRange {
  return { min: prefix, max: maxLength ?? (maxCount === undefined ? Infinity : prefix + maxCount * member.max) };
}

function recordRange(record: RecordType): SizeRange {
  let [min, max] = [0, 0];
  for (const { field } of slotsOf(record)) {
    const range = sizeRange(field.type, field);
    min += field.presentWhen ? 0 : range.min;
    max += range.max;
  }
  return { min, max: min === max ? max : (record.maxLength ?? max) };
}
