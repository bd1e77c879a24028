/** Helpers for the two kinds of text. A byte string has one character, 0 to 255, for each byte. */
import { isString, type TextType } from '../types/type.js';

const NOT_ASCII = /[\u0080-\uffff]/;
const SURROGATE = /[\ud800-\udfff]/;
const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

export function bufferOf(bytes: string): Buffer {
  return Buffer.from(bytes, 'latin1');
}

export function byteStringOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('latin1');
}

export function encodeUtf8(text: string): string {
  return isAscii(text) ? text : Buffer.from(text, 'utf8').toString('latin1');
}

/** Bytes that are not UTF-8 become U+FFFD. */
export function decodeUtf8(bytes: string): string {
  return isAscii(bytes) ? bytes : bufferOf(bytes).toString('utf8');
}

/** The text that a person most likely means by some bytes: UTF-8 if they are valid as that, and otherwise Latin-1. */
export function readableText(bytes: string): string {
  if (isAscii(bytes)) return bytes;
  try {
    return strictUtf8.decode(bufferOf(bytes));
  } catch {
    return bytes;
  }
}

/** Characters that Latin-1 lacks become the substitute character, as in ICU. */
export function toLatin1(text: string): string {
  return isAscii(text) ? text : text.replace(/[\u{100}-\u{10ffff}]/gu, '\x1a');
}

export function normalize(text: string): string {
  return isAscii(text) ? text : text.normalize();
}

/** Joins normalized texts. Only a character past U+02FF can combine with what stands before it. */
export function joinNormalized(left: string, right: string): string {
  return right.charCodeAt(0) > 0x2ff ? (left + right).normalize() : left + right;
}

export function bytesToHex(bytes: string): string {
  return bufferOf(bytes).toString('hex').toUpperCase();
}

export function hexToBytes(hex: string): string {
  return Buffer.from(hex, 'hex').toString('latin1');
}

/** Removes trailing blanks, and no other white space. */
export function trimRight(text: string, blank = 32): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === blank) end--;
  return end === text.length ? text : text.slice(0, end);
}

export function trimLeft(text: string): string {
  let start = 0;
  while (start < text.length && text.charCodeAt(start) === 32) start++;
  return start === 0 ? text : text.slice(start);
}

export function codePointCount(text: string): number {
  return SURROGATE.test(text) ? Array.from(text).length : text.length;
}

export function sliceCodePoints(text: string, start: number, end?: number): string {
  return SURROGATE.test(text) ? Array.from(text).slice(start, end).join('') : text.slice(start, end);
}

/** The character that fills out a value of fixed length. */
export function paddingOf(type: TextType): string {
  if (type.kind === 'data') return '\0';
  return isString(type) && type.ebcdic ? '\x40' : ' ';
}

/** Cuts or pads text to a length, which for UTF8 counts code points. */
export function resize(text: string, length: number, type: TextType): string {
  if (type.kind === 'utf8') {
    const count = codePointCount(text);
    return count > length ? sliceCodePoints(text, 0, length) : text + ' '.repeat(length - count);
  }
  return text.length >= length ? text.slice(0, length) : text.padEnd(length, paddingOf(type));
}

/** A QSTRING has six bits a character: it folds letters to upper case and turns what it cannot hold into blanks. */
export function toQString(bytes: string): string {
  return bytes.replace(/[^ -_a-z]/g, ' ').toUpperCase();
}

export const TRUE_TEXT = /^ *(?:[ty]|on|yes|true) *$|^\s*0*[1-9]/i;

/** The truth of a CSV or XML field. */
export function parseBoolean(text: string): boolean {
  return TRUE_TEXT.test(text);
}

/** The length of a text, as its type counts it. */
export function lengthOf(text: string, { kind }: TextType): number {
  return kind === 'utf8' ? codePointCount(text) : text.length;
}
