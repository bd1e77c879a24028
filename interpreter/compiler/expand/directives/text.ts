/** The directives that turn text into code and code into text. */
import { fail } from '../../../language/diagnostics/diagnostic.js';
import { encodeUtf8 } from '../../../language/values/text.js';
import { spanOf, type Token } from '../../syntax/token.js';
import type { Expander } from '../expander.js';
import { generate, stringToken } from '../generate.js';
import { textArgument, tokenArguments } from './arguments.js';

const UNSPACED = new Set(['(', ')', '[', ']', ',']);
const LEFT_IN_TEXT = new Set(['#TEXT', '#EXPAND']);

export function pushText({ stream }: Expander, code: string, origin: Token): void {
  // Short tokens would let a long text be split before it was counted.
  stream.spend(Math.ceil(code.length / 8), origin);
  stream.push(generate(code, origin.key || origin.text, origin));
}

export function expand(expander: Expander, token: Token): void {
  pushText(expander, textArgument(expander, token), token);
}

export function text(expander: Expander, token: Token): void {
  const [tokens = []] = tokenArguments(expander, token, 1, LEFT_IN_TEXT);
  const spaced = tokens.map((each) => blanksBefore(each) + each.text);
  expander.unread(stringToken(spaced.join('').trimStart(), token));
}

/**
 * The platform adds a blank before every token but round and square brackets and commas, each time that it gathers an
 * argument. In a macro's argument a word first loses the blanks that it had. So `f(a.b, 1)` is `f( a . b,  1)`, and
 * `f(  a  .  b,   1)` once it has been passed to a macro.
 */
function blanksBefore({ key, kind, source, start, timesPassed = 0 }: Token): string {
  if (UNSPACED.has(key)) return '';
  if (kind === 'word' && timesPassed > 0) return '  ';
  let from = start;
  while (/\s/.test(source.text.charAt(from - 1))) from--;
  return ' '.repeat(timesPassed + 1) + source.text.slice(from, start);
}

/** Writes `_` and two hexadecimal digits for each byte that could not stand there in a name, and for `_` itself. */
export function mangle(expander: Expander, token: Token): void {
  const bytes = textArgument(expander, token).replace(/[\u{100}-\u{10ffff}]/gu, encodeUtf8);
  const escape = (byte: string): string => `_${byte.charCodeAt(0).toString(16).padStart(2, '0')}`;
  expander.unread(stringToken(bytes.replace(/^\d|[^a-zA-Z\d]/g, escape), token));
}

export function demangle(expander: Expander, token: Token): void {
  const name = textArgument(expander, token);
  if (/^\d|\W|_(?![\da-f]{2})/i.test(name)) {
    fail('bad-argument', `'${name}' is not a name that #MANGLE could have made.`, spanOf(token));
  }
  const plain = name.replace(/_(..)/g, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
  expander.unread(stringToken(plain, token));
}
