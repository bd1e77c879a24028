import { C } from '../../language/diagnostics/catalogue/index.js';
import { LIMITS, overLimit } from '../../language/diagnostics/limits.js';
import type { Expansion, Source } from '../../language/diagnostics/source.js';
import { scan } from './scanner.js';
import { makeToken, type Token } from './token.js';

/**
 * Splits a source into tokens, dropping blanks and comments. It never fails.
 * A source that has too many comes to one invalid token, which has no text and stands where the limit was passed.
 */
export function tokenize(source: Source, expansion?: Expansion): Token[] {
  const tokens: Token[] = [];
  const { most } = LIMITS.sourceTokens;
  scan(source.text, (kind, start, end) => {
    if (tokens.length <= most)
      tokens.push(makeToken(kind, source.text.slice(start, end), { source, start, end, expansion }));
  });
  const start = tokens[most]?.start;
  return start === undefined ? tokens : [makeToken('invalid', '', { source, start, end: start, expansion })];
}

const TYPOGRAPHIC: Readonly<Record<string, readonly [name: string, plain: string]>> = {
  '\u2018': ['a curly quote', "'"],
  '\u2019': ['a curly quote', "'"],
  '\u201C': ['a curly double quote', "'"],
  '\u201D': ['a curly double quote', "'"],
  '\u2013': ['an en dash', '-'],
  '\u2014': ['an em dash', '-'],
  '\u2212': ['a minus sign', '-'],
  '\u2026': ['an ellipsis', '..'],
};

const STRAYS: Readonly<Record<string, string>> = {
  '!': "ECL writes NOT for '!'.",
  '#': 'A comment starts with //.',
};

/** Says what is wrong with an `invalid` token. */
export function describeInvalid({ text }: Token): { message: string; hint?: string; number?: number } {
  if (text === '')
    return {
      message: `This code has ${overLimit(LIMITS.sourceTokens)}.`,
      hint: 'Put its data in a file, and read that.',
    };
  if (/^BEGINC/i.test(text)) return { message: 'This BEGINC++ has no ENDC++.', number: C.neverClosed };
  if (/^EMBED/i.test(text)) return { message: 'This EMBED has no ENDEMBED.', number: C.neverClosed };
  if (text.startsWith('/*'))
    return { message: 'This comment is never closed.', hint: 'End it with */.', number: C.neverClosed };
  if (text.startsWith("'")) {
    return {
      message: 'This string is never closed.',
      number: text.startsWith("'''") ? C.neverClosed : C.stringNotClosed,
      hint: "End it with a quote, and write \\' for a quote inside it.",
    };
  }
  if (text === '"')
    return { message: 'ECL has no double-quoted strings.', hint: "Use single quotes: 'text'.", number: C.doubleQuote };
  const code = `U+${(text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const known = TYPOGRAPHIC[text];
  if (!known)
    return { message: `The character ${text} (${code}) has no meaning in ECL.`, hint: STRAYS[text], number: C.syntax };
  return {
    message: `The character ${text} (${code}) is ${known[0]}.`,
    hint: `Type ${known[1]} in its place.`,
    number: C.syntax,
  };
}
