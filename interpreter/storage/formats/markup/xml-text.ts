/** XML's escapes, on byte strings. The platform writes a control character as a private one, from U+E000 on. */
import { encodeUtf8 } from '../../../language/values/text.js';

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const ESCAPES = new Map(Array.from(ENTITIES, ([name, character]) => [character, `&${name};`]));
const CONTROL_BASE = 0xe000;

export interface Escaping {
  /** Whether bytes past ASCII are UTF-8, and so stay as they are. Otherwise each is a Latin-1 character. */
  readonly utf8?: boolean;
  /** Which white space is escaped too. */
  readonly whiteSpace?: 'lineEnds' | 'all' | undefined;
}

export function xmlEscaper({ utf8 = false, whiteSpace }: Escaping): (bytes: string) => string {
  const kept = { none: ' \\t\\r\\n', lineEnds: ' \\t', all: '' }[whiteSpace ?? 'none'];
  const special = new RegExp(`[&<>"']|[^!-\\x7f${kept}${utf8 ? '\\x80-\\xff' : ''}]`, 'g');
  return (bytes) => bytes.replace(special, escapeOf);
}

function escapeOf(byte: string): string {
  const code = byte.charCodeAt(0);
  if (code < 32 && !'\t\r\n'.includes(byte)) return `&#x${(CONTROL_BASE + code).toString(16)};`;
  return ESCAPES.get(byte) ?? `&#${code};`;
}

/** Replaces references by UTF-8. One that is not known stays as it is. */
export function unescapeXml(bytes: string): string {
  if (!bytes.includes('&')) return bytes;
  return bytes.replace(/&(?:(\w+)|#(\d+|x[\da-fA-F]+));/g, (whole, name?: string, number?: string) => {
    if (name !== undefined) return name === 'nbsp' ? '\xc2\xa0' : (ENTITIES.get(name) ?? whole);
    const code = Number(`0${number ?? ''}`);
    if (code >= CONTROL_BASE && code < CONTROL_BASE + 32) return String.fromCharCode(code - CONTROL_BASE);
    return code > 0x10ffff ? whole : encodeUtf8(String.fromCodePoint(code));
  });
}
