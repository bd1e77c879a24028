/** TOUNICODE and FROMUNICODE. Code pages go by the names that ICU knows. */
import type Iconv from 'iconv-lite';
import { encodingLibrary } from '../../../../language/packages.js';
import { fromEbcdic, toEbcdic } from '../../../../language/values/ebcdic.js';
import { EclError } from '../../../../language/values/error.js';
import { bufferOf, byteStringOf, toLatin1 } from '../../../../language/values/text.js';

const EBCDIC = /^(?:ibm|cp)?[-_]?1047$/i;
const SUBSTITUTE = '\x1a';

function converterFor(codepage: string): typeof Iconv {
  const iconv = encodingLibrary();
  const isKnown: boolean = iconv.encodingExists(codepage);
  if (!isKnown || /^(?:hex|base64)$/i.test(codepage)) throw new EclError(`Unrecognised codepage '${codepage}'`);
  return iconv;
}

export function toUnicode(bytes: string, codepage: string): string {
  if (EBCDIC.test(codepage)) return fromEbcdic(bytes);
  // Only a name that leaves the byte order open makes a byte-order mark something other than a character.
  return converterFor(codepage).decode(bufferOf(bytes), codepage, { stripBOM: /^utf-?(?:16|32)$/i.test(codepage) });
}

/** A character that the code page lacks becomes the substitute character. */
export function fromUnicode(text: string, codepage: string): string {
  if (EBCDIC.test(codepage)) return toEbcdic(toLatin1(text));
  const { encode } = converterFor(codepage);
  const encoded = (piece: string): string => byteStringOf(encode(piece, codepage));
  return encoded(
    text.replace(/\P{ASCII}/gu, (character) => (/^\?+$/.test(encoded(character)) ? SUBSTITUTE : character)),
  );
}
