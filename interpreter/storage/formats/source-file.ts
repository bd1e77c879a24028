import { isUtf8 } from './utf8.js';

/**
 * The text of an ECL source file, without any byte-order mark. It is UTF-16 when a mark or a zero byte in its first
 * character says so. Otherwise it is UTF-8 when valid as such, and else Latin-1, which keeps every byte as it is.
 */
export function decodeSource(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return decode('utf-16le', bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return decode('utf-16be', bytes);
  if (isUtf8(bytes)) return decode('utf-8', bytes);
  return Buffer.from(bytes)
    .toString('latin1')
    .replace(/^\xEF\xBB\xBF/, '');
}

function decode(encoding: string, bytes: Uint8Array): string {
  return new TextDecoder(encoding).decode(bytes);
}
