/** Bytes as hexadecimal and Base64 text. */
import { bufferOf, hexToBytes } from '../../../language/values/text.js';

/** White space between pairs and a last lone digit are ignored, and any other character counts as 0. */
export function fromHexPairs(text: string): string {
  const pairs = text.match(/[^\t-\r ][^]/g) ?? [];
  return hexToBytes(pairs.join('').replace(/[^\da-f]/gi, '0'));
}

/** A line break follows every 72 characters, unless they end in padding. */
export function encodeBase64(bytes: string, breakLines: boolean): string {
  const text = bufferOf(bytes).toString('base64');
  return breakLines ? text.replace(/[^=]{72}/g, '$&\n') : text;
}

/** Whatever follows the padding is ignored. Text that is not whole groups of Base64 gives no bytes. */
export function decodeBase64(text: string): string {
  const compact = text.replace(/[\t-\r ]/g, '');
  const padding = compact.indexOf('=');
  const groups = padding < 0 ? compact : compact.slice(0, padding - (padding % 4) + 4);
  const isValid = groups.length % 4 === 0 && !/[^A-Za-z\d+/=]/.test(groups);
  return isValid ? Buffer.from(groups, 'base64').toString('latin1') : '';
}
