/**
 * Values in the platform's byte layout, as THOR files, TRANSFER and the hash functions see them. Numbers are
 * little-endian, decimals are packed BCD and UNICODE is UTF-16. Text of variable length follows its length in
 * characters, and a set or child dataset follows its size in bytes.
 */
import {
  isText,
  type DecimalType,
  type Field,
  type IntegerType,
  type RecordType,
  type TextType,
  type Type,
} from '../types/type.js';
import { alienFunctions } from './alien.js';
import { ByteWriter } from './byte-writer.js';
import type { Decimal } from './decimal.js';
import type { Dictionary } from './dictionary.js';
import { EclError } from './error.js';
import { decimalLayout, hasLengthPrefix, PREFIX_SIZE, slotsOf, textSize, type Slot } from './layout.js';
import { codePointCount, encodeUtf8, hexToBytes, sliceCodePoints } from './text.js';
import { ALL, type Integer, type Row, type Value } from './value.js';

export type Encoder = (value: Value, output: ByteWriter) => void;

/** Writes a value as a field with these attributes holds it. */
export function encoder(type: Type, field: Partial<Field> = {}): Encoder {
  if (isText(type)) return textEncoder(type, field);
  switch (type.kind) {
    case 'boolean':
      return (value, output) => output.integer(Number(value), 1);
    case 'integer':
      if (type.storage === 'packed') return packedEncoder(type);
      return (value, output) => output.integer(value as Integer, type.size, type.storage === 'big');
    case 'real':
      return (value, output) => {
        const start = output.reserve(type.size);
        if (type.size === 4) output.buffer.writeFloatLE(value as number, start);
        else output.buffer.writeDoubleLE(value as number, start);
      };
    case 'decimal':
      return decimalEncoder(type);
    case 'record':
      return rowEncoder(type);
    case 'set': {
      const encode = sized(membersEncoder(type.element));
      return (value, output) => {
        output.integer(Number(value === ALL), 1);
        encode(value, output);
      };
    }
    case 'dataset':
    case 'dictionary':
      return field.storedCount || field.storedLength ? bareEncoder(type) : sized(bareEncoder(type));
    default:
      throw new Error(`${type.kind} has no bytes`);
  }
}

/** Gives the bytes of a value without any length before them, as a byte string. */
export function bareBytes(type: Type): (value: Value) => string {
  if (isText(type) && hasLengthPrefix(type)) return (value) => textBytes(type, value as string);
  const encode = bareEncoder(type);
  const output = new ByteWriter();
  return (value) => {
    encode(value, output);
    return output.take();
  };
}

function bareEncoder(type: Type): Encoder {
  if (type.kind === 'set') return membersEncoder(type.element);
  if (type.kind === 'dataset') return membersEncoder(type.record);
  if (type.kind !== 'dictionary') return encoder(type);
  const encode = membersEncoder(type.record);
  return (value, output) => encode((value as Dictionary).rows, output);
}

function membersEncoder(type: Type | undefined): Encoder {
  const encode = type && encoder(type);
  return (members, output) => {
    for (const member of members as readonly Value[]) encode?.(member, output);
  };
}

function sized(encode: Encoder): Encoder {
  return (value, output) => {
    const start = output.reserve(PREFIX_SIZE);
    encode(value, output);
    output.buffer.writeUInt32LE(output.size - start - PREFIX_SIZE, start);
  };
}

function rowEncoder(record: RecordType): Encoder {
  const parts = slotsOf(record).map((slot) => ({ condition: slot.field.presentWhen, encode: slotEncoder(slot) }));
  return (value, output) => {
    const row = value as Row;
    for (const { condition, encode } of parts) if (!condition || condition.evaluate(row)) encode(row, output);
  };
}

function slotEncoder({ field, index, bitfields }: Slot): (row: Row, output: ByteWriter) => void {
  const { alien } = field;
  if (alien) {
    const bytesOf = bareBytes(alien.physical);
    return (row, output) => output.bytes(bytesOf(alienFunctions(alien, row)[1](row[index] as Value)));
  }
  const encode = encoder(field.type, field);
  if (bitfields.length > 0) {
    return (row, output) => {
      const bits = bitfields.reduce(
        (all, part) => all | (BigInt(row[part.index] as Integer) << BigInt(part.shift)),
        0n,
      );
      encode(bits, output);
    };
  }
  const declared = field.storedCount ?? field.storedLength;
  if (!declared) return (row, output) => encode(row[index] as Value, output);
  return (row, output) => {
    const start = output.size;
    encode(row[index] as Value, output);
    const actual = field.storedCount ? (row[index] as readonly Row[]).length : output.size - start;
    const expected = Number(declared.evaluate(row));
    if (actual === expected) return;
    const attribute = field.storedCount ? 'COUNT' : 'LENGTH';
    throw new EclError(
      `The child dataset ${field.name} has a ${attribute} of ${actual}, but its record says ${expected}.`,
    );
  };
}

/** The first byte starts with a 1 bit for each byte that follows. A sign goes in the lowest bit. */
function packedEncoder({ signed }: IntegerType): Encoder {
  return (value, output) => {
    const number = BigInt(value as Integer);
    const stored = !signed ? number : number < 0n ? (~number << 1n) | 1n : number << 1n;
    let extra = 0;
    while (extra < 8 && stored >> BigInt(7 * (extra + 1))) extra++;
    output.integer((0xff00 >> extra) | Number(stored >> BigInt(8 * extra)), 1);
    output.integer(stored, extra, true);
  };
}

function decimalEncoder(type: DecimalType): Encoder {
  const { digits, scale, size } = decimalLayout(type);
  return (value, output) => {
    const { units } = (value as Decimal).fit(digits, scale);
    const sign = !type.signed ? '' : units < 0n ? 'd' : 'f';
    output.bytes(hexToBytes(`${units < 0n ? -units : units}${sign}`.padStart(2 * size, '0')));
  };
}

function textEncoder(type: TextType, { lengthSize = PREFIX_SIZE }: Partial<Field>): Encoder {
  if (!hasLengthPrefix(type)) {
    return (value, output) => {
      const text = value as string;
      output.bytes(textBytes(type, text).padEnd(textSize(type, type.length ?? text.length), '\0'));
    };
  }
  return (value, output) => {
    const text = limitLength(value as string, type, lengthSize);
    output.integer(type.kind === 'utf8' ? codePointCount(text) : text.length, lengthSize);
    output.bytes(textBytes(type, text));
  };
}

/** Cuts text to the greatest length that `lengthSize` bytes can give. */
export function limitLength(text: string, { kind }: TextType, lengthSize: number): string {
  const longest = 256 ** lengthSize - 1;
  if (text.length <= longest) return text;
  return kind === 'utf8' ? sliceCodePoints(text, 0, longest) : text.slice(0, longest);
}

/** The characters alone, without a length or a terminator. */
export function textBytes({ kind }: TextType, text: string): string {
  if (kind === 'utf8') return encodeUtf8(text);
  if (kind === 'unicode' || kind === 'varunicode') return Buffer.from(text, 'utf16le').toString('latin1');
  return kind === 'qstring' ? packSixBits(text) : text;
}

function packSixBits(text: string): string {
  let [bytes, pending, bits] = ['', 0, 0];
  for (let index = 0; index < text.length; index++) {
    pending = (pending << 6) | (text.charCodeAt(index) - 32);
    bits += 6;
    if (bits >= 8) bytes += String.fromCharCode((pending >> (bits -= 8)) & 0xff);
  }
  return bits > 0 ? bytes + String.fromCharCode((pending << (8 - bits)) & 0xff) : bytes;
}
