/** The platform's hash functions. Each folds the bytes of one value after another into a running result. */
import { INTEGER, isText, isUnicode, UNICODE, type TextType, type Type } from '../types/type.js';
import { converter } from './cast.js';
import { md5 } from './digest.js';
import { bareBytes, textBytes } from './encode.js';
import { paddingOf, trimRight } from './text.js';
import type { Integer, Row, Value } from './value.js';

export type HashKind = 'HASH' | 'HASH32' | 'HASH64' | 'HASHCRC';

/** Hashes a list of values of these types. Values past the last type are ignored. */
export function hasher(kind: HashKind, types: readonly Type[]): (values: Row) => Integer {
  const feed = feeder(types, (type) => hashedBytes(type, kind));
  return (values) => {
    const pieces: string[] = [];
    feed(values, pieces);
    switch (kind) {
      case 'HASH':
        return pieces.reduce(lookup2, 0);
      case 'HASH32':
        return pieces.reduce(fnv32, FNV32_START);
      case 'HASH64':
        return fnv64(pieces.reduce((all, piece) => all + piece, ''));
      case 'HASHCRC':
        return pieces.reduce(crc32, 0);
    }
  };
}

/** HASHMD5, which unlike the others sees trailing blanks and the fractions of reals. It gives 16 bytes. */
export function md5Hasher(types: readonly Type[]): (values: Row) => string {
  const feed = feeder(types, (type) => {
    if (isText(type)) return (value) => textBytes(type, terminated(value as string, type));
    return bareBytes(type.kind === 'integer' ? INTEGER : type);
  });
  return (values) => {
    const pieces: string[] = [];
    feed(values, pieces);
    return md5(pieces.join(''));
  };
}

/** A VARSTRING or VARUNICODE with the zeros that follow it in a field. */
function terminated(text: string, { kind, length = text.length }: TextType): string {
  return kind === 'varstring' || kind === 'varunicode' ? text.padEnd(length + 1, '\0') : text;
}

type Feeder = (values: Row, pieces: string[]) => void;

/** A row counts as its fields, one after another. */
function feeder(types: readonly Type[], bytesOf: (type: Type) => (value: Value) => string): Feeder {
  const feeders = types.map((type, index): Feeder => {
    if (type.kind === 'record') {
      const feed = feeder(
        type.fields.map((field) => field.type),
        bytesOf,
      );
      return (values, pieces) => feed(values[index] as Row, pieces);
    }
    const bytes = bytesOf(type);
    return (values, pieces) => pieces.push(bytes(values[index] as Value));
  });
  return (values, pieces) => {
    for (const feed of feeders) feed(values, pieces);
  };
}

/** Booleans, integers and even reals count as an INTEGER8, so that equal values hash alike whatever their types. */
function hashedBytes(type: Type, kind: HashKind): (value: Value) => string {
  if (isText(type)) return hashedText(type, kind) as (value: Value) => string;
  if (type.kind !== 'boolean' && type.kind !== 'integer' && type.kind !== 'real') return bareBytes(type);
  if (type.kind === 'integer') return (value) => eightBytes(value as Integer);
  const cast = converter(type, INTEGER);
  return (value) => eightBytes(cast(value) as Integer);
}

/** Takes a bigint apart and puts one together, much more quickly than shifts do. */
const scratch = new DataView(new ArrayBuffer(8));

/** The bytes of an INTEGER8 or an UNSIGNED8, the lowest first. */
function eightBytes(value: Integer): string {
  if (typeof value === 'bigint') scratch.setBigInt64(0, value, true);
  const low = typeof value === 'bigint' ? scratch.getInt32(0, true) : value | 0;
  const high = typeof value === 'bigint' ? scratch.getInt32(4, true) : Math.floor(value / 2 ** 32);
  // prettier-ignore
  return String.fromCharCode(
    low & 255, (low >>> 8) & 255, (low >>> 16) & 255, low >>> 24,
    high & 255, (high >>> 8) & 255, (high >>> 16) & 255, high >>> 24,
  );
}

function hashedText(type: TextType, kind: HashKind): (text: string) => string {
  const isTerminated = type.kind === 'varstring' || type.kind === 'varunicode';
  if (type.kind === 'data' || (isTerminated && kind === 'HASHCRC')) return (text) => textBytes(type, text);
  const blank = paddingOf(type).charCodeAt(0);
  if (!isUnicode(type)) return (text) => trimRight(text, blank);
  if (kind === 'HASHCRC') return (text) => textBytes(type, trimRight(text));
  return (text) => textBytes(UNICODE, trimRight(text).replace(/\p{Default_Ignorable_Code_Point}/gu, ''));
}

export const FNV32_START = 0x811c9dc5;

/** FNV-1. */
export function fnv32(start: number, bytes: string): number {
  let hash = start;
  for (let index = 0; index < bytes.length; index++) hash = Math.imul(hash, 0x1000193) ^ bytes.charCodeAt(index);
  return hash >>> 0;
}

/** FNV-1 in two halves, since bigints are slow. The prime is 2^40 + 0x1b3. */
export function fnv64(bytes: string, startHigh = 0xcbf29ce4, startLow = 0x84222325): Integer {
  let high = startHigh | 0;
  let low = startLow | 0;
  for (let index = 0; index < bytes.length; index++) {
    const carry = ((low >>> 16) * 0x1b3 + (((low & 0xffff) * 0x1b3) >>> 16)) >>> 16;
    high = (Math.imul(high, 0x1b3) + (low << 8) + carry) | 0;
    low = Math.imul(low, 0x1b3) ^ bytes.charCodeAt(index);
  }
  if (high >>> 21 === 0) return high * 2 ** 32 + (low >>> 0);
  scratch.setInt32(0, low, true);
  scratch.setInt32(4, high, true);
  return scratch.getBigUint64(0, true);
}

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

/** CRC-32 without the usual inversions at the start and the end. */
export function crc32(start: number, bytes: string): number {
  let crc = start;
  for (let index = 0; index < bytes.length; index++) {
    crc = (CRC_TABLE[(crc ^ bytes.charCodeAt(index)) & 0xff] ?? 0) ^ (crc >>> 8);
  }
  return crc >>> 0;
}

const LOOKUP2_SHIFTS = [
  [13, 8, 13],
  [12, 16, 5],
  [3, 10, 15],
] as const;

/** Bob Jenkins's hash of 1996. It takes twelve bytes a round, and the length in the last. */
function lookup2(start: number, bytes: string): number {
  const word = (at: number): number =>
    bytes.charCodeAt(at) |
    (bytes.charCodeAt(at + 1) << 8) |
    (bytes.charCodeAt(at + 2) << 16) |
    (bytes.charCodeAt(at + 3) << 24);
  let [a, b, c] = [0x9e3779b9, 0x9e3779b9, start];
  for (let at = 0; at <= bytes.length; at += 12) {
    a += word(at);
    b += word(at + 4);
    c += at + 12 <= bytes.length ? word(at + 8) : (word(at + 8) << 8) + bytes.length;
    for (const [first, second, third] of LOOKUP2_SHIFTS) {
      a = (a - b - c) ^ (c >>> first);
      b = (b - c - a) ^ (a << second);
      c = (c - a - b) ^ (b >>> third);
    }
  }
  return c >>> 0;
}
