import { routine } from '../../../../ir/routine.js';
import type { SqlForm } from '../../../../ir/sql-forms.js';
import { collatorFor } from '../../../../language/values/collation.js';
import { realToFixed } from '../../../../language/values/real.js';
import {
  codePointCount,
  decodeUtf8,
  encodeUtf8,
  normalize,
  trimLeft,
  trimRight,
} from '../../../../language/values/text.js';
import type { Integer } from '../../../../language/values/value.js';
import { unescapeXml, xmlEscaper } from '../../../../storage/formats/markup/xml-text.js';

const LENGTH: SqlForm = { template: 'length($1)' };

export const unitCount = routine('unitCount', (text: string) => text.length, { sql: LENGTH });
export const characterCount = routine('characterCount', codePointCount, { sql: LENGTH });

export interface Trimming {
  readonly left: boolean;
  readonly right: boolean;
  /** Inside the text too. */
  readonly all: boolean;
  /** All white space, and not only blanks. */
  readonly whiteSpace: boolean;
  readonly unicode: boolean;
}

export const trimmerOf = routine(
  'trimmerOf',
  ({ left, right, all, whiteSpace, unicode }: Trimming) => {
    if (!all && !whiteSpace) return !left ? trimRight : right ? (text: string) => trimLeft(trimRight(text)) : trimLeft;
    const space = !whiteSpace ? ' ' : unicode ? String.raw`[\p{White_Space}\x1c-\x1f]` : String.raw`[\t-\r ]`;
    const ends = [...(left ? [`^${space}+`] : []), ...(right ? [`(?<!${space})${space}+$`] : [])];
    const unwanted = new RegExp(all ? space : ends.join('|'), 'gu');
    return (text: string) => (all && unicode ? normalize(text.replace(unwanted, '')) : text.replace(unwanted, ''));
  },
  { sql: trimmingInSql },
);

function trimmingInSql({ left, right, all, whiteSpace, unicode }: Trimming): SqlForm | undefined {
  if (whiteSpace || (all && unicode)) return undefined;
  const text = right || all ? '#1' : '$1';
  const template = all ? `replace(${text}, ' ', '')` : left ? `ltrim(${text}, ' ')` : text;
  return { template, keepsCharacters: true, isTrimmed: right || all };
}

export const formatInteger = routine('formatInteger', (value: Integer, width: number, mode: number) => {
  const digits = String(value);
  if (digits.length > width) return '*'.repeat(Math.max(width, 0));
  if (mode % 2 === 0) return digits.padStart(width);
  return value < 0 ? `-${digits.slice(1).padStart(width - 1, '0')}` : digits.padStart(width, '0');
});

const MOST_PLACES = 499;

/** A number that does not fit first loses the zero before its point, and then becomes asterisks. */
export function formatReal(value: number, width: number, wantedPlaces: number): string {
  if (width <= 0) return '';
  const places = Math.min(wantedPlaces, width - 1, MOST_PLACES);
  const full = realToFixed(value, places);
  const text = full.length > width ? full.replace(/^0/, '') : full;
  if (text.length <= width) return text.padStart(width);
  return (places > 0 ? `.${'*'.repeat(places)}` : '').padStart(width, '*');
}

export const unicodeOrder = routine('unicodeOrder', (a: string, b: string, locale: string, strength: number) => {
  const [left, right] = [trimRight(a), trimRight(b)];
  const order = collatorFor(locale, Math.max(strength, 1)).compare(left, right);
  if (order !== 0 || strength < 5) return order;
  // The fifth strength tells apart any texts whose code points differ.
  return Buffer.compare(Buffer.from(left.normalize('NFD')), Buffer.from(right.normalize('NFD')));
});

export const xmlEncoderOf = routine('xmlEncoderOf', (unicode: boolean, all: boolean) => {
  const escape = xmlEscaper({ whiteSpace: all ? 'all' : undefined });
  return unicode ? (text: string) => text.replace(/[&<>"' \t\r\n]/g, escape) : escape;
});

export const decodeXml = routine('decodeXml', (text: string, unicode: boolean) =>
  unicode ? decodeUtf8(unescapeXml(encodeUtf8(text))) : unescapeXml(text),
);
