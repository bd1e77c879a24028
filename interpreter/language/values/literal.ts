import { C } from '../diagnostics/catalogue/index.js';
import { DECIMAL_SIDE_DIGITS } from '../types/names.js';
import { decimalType, INTEGER, REAL, stringType, unicodeType, UNSIGNED, type ScalarType } from '../types/type.js';
import { Decimal } from './decimal.js';
import { wrapper } from './integer.js';
import { codePointCount, hexToBytes, normalize, toLatin1, toQString } from './text.js';
import type { Scalar } from './value.js';

export interface Literal {
  readonly type: ScalarType;
  readonly value: Scalar;
  /** Set when the value is not what the text appears to say. */
  readonly warning?: string | undefined;
}

export interface Problem {
  readonly problem: string;
  readonly number?: number;
}

const INTEGER_FORMS = [
  ['0x', /^(?:0x([\da-f]+)|(\d[\da-f]*)x)u?$/i],
  ['0b', /^(?:0b([01]+)|([01]+)b)u?$/i],
  ['', /^(\d+)u?$/i],
] as const;

/** Undefined when the text is no number, or is a decimal with too many leading digits. */
export function numberLiteral(text: string): Literal | undefined {
  if (/^\d{1,15}$/.test(text)) return { type: INTEGER, value: Number(text) };
  if (/^(?:\d*\.\d+(?:e[+-]?\d+)?|\d+e[+-]?\d+)$/i.test(text)) return { type: REAL, value: Number(text) };
  for (const [prefix, form] of INTEGER_FORMS) {
    const match = form.exec(text);
    if (!match) continue;
    const type = /u$/i.test(text) ? UNSIGNED : INTEGER;
    return { type, value: wrapper(type)(BigInt(prefix + (match[1] ?? match[2] ?? ''))) };
  }
  if (!/^(?:\d+|\d*\.\d+)d$/i.test(text)) return undefined;
  const leading = text.search(/\D/);
  const value = Decimal.parse(text);
  return leading > DECIMAL_SIDE_DIGITS ? undefined : { type: decimalType(leading + value.scale, value.scale), value };
}

/** The value of a whole string token, with its prefix and quotes. */
export function stringLiteral(text: string): Literal | Problem {
  const match = /^(u8|[uvqdx]?)(?:'''(.*)'''|'(.*)')$/is.exec(text);
  if (!match) return { problem: 'This string has no closing quote.' };
  const prefix = (match[1] ?? '').toLowerCase();
  const body = (match[2] ?? match[3] ?? '').replace(/\r\n?/g, '\n');
  if (prefix === 'x') return hexLiteral(body);
  const isUnicode = prefix.startsWith('u');
  const unescaped = unescape(body, isUnicode);
  if (typeof unescaped !== 'string') return unescaped;
  if (!isUnicode) return byteLiteral(unescaped, prefix);
  const value = normalize(unescaped);
  const type = prefix === 'u8' ? unicodeType('utf8', codePointCount(value)) : unicodeType('unicode', value.length);
  return { type, value };
}

function hexLiteral(body: string): Literal | Problem {
  const stray = /[^\da-f]/iu.exec(body)?.[0];
  if (stray !== undefined) return { problem: `'${stray}' is not a hexadecimal digit.`, number: C.badHexDigit };
  const isOdd = body.length % 2 === 1;
  const value = hexToBytes(isOdd ? `0${body}` : body);
  const warning = isOdd ? 'Hexadecimal data should have an even number of digits.' : undefined;
  return { type: stringType('data', value.length), value, warning };
}

/** A literal without U is Latin-1, whatever the encoding of the source. */
function byteLiteral(text: string, prefix: string): Literal {
  const bytes = toLatin1(text);
  const lost = /[\u{100}-\u{10ffff}]/u.exec(text)?.[0];
  const warning = lost && `A STRING holds Latin-1, which has no '${lost}'. Write U8 before the quote to keep it.`;
  const kind = ({ v: 'varstring', q: 'qstring', d: 'data' } as const)[prefix] ?? 'string';
  return { type: stringType(kind, bytes.length), value: kind === 'qstring' ? toQString(bytes) : bytes, warning };
}

const SIMPLE_ESCAPES = new Map(
  Object.entries({ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\n': '' }),
);

function unescape(body: string, isUnicode: boolean): string | Problem {
  let problem: string | undefined;
  const escapes = isUnicode
    ? /\\([0-7]{3}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.?)/gs
    : /\\([0-7]{3}|.?)/gs;
  const text = body.replace(escapes, (escape, code: string) => {
    if (code.length === 3) return String.fromCharCode(Number.parseInt(code, 8) & (isUnicode ? 0x1ff : 0xff));
    if (code.length > 3) return String.fromCodePoint(Number.parseInt(code.slice(1), 16));
    const character = /['"?\\]/.test(code) ? code : SIMPLE_ESCAPES.get(code);
    if (character === undefined) problem ??= escapeProblem(escape, isUnicode);
    return character ?? '';
  });
  return problem === undefined ? text : { problem, number: C.badEscape };
}

function escapeProblem(escape: string, isUnicode: boolean): string {
  if (/[0-7]/.test(escape)) return 'A numeric escape needs three octal digits, as in \\101.';
  if (isUnicode && /u/i.test(escape)) return 'A Unicode escape is \\u with four hexadecimal digits, or \\U with eight.';
  return `${escape} is not an escape sequence. Write \\\\ for a backslash.`;
}
