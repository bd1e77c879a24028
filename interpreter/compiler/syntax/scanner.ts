// Finds the tokens of a text. It accepts any text: what is no token becomes an `invalid` one. It is written with regular
// expressions because a grammar, which makes an array for each repetition, took five times as long over inline data.
import type { TokenKind } from './token.js';

const r = String.raw;
const sticky = (...alternatives: string[]): RegExp => new RegExp(alternatives.join('|'), 'iy');

const BLANK = sticky(
  r`[ \t\r\n\f\v\u00A0\u2000-\u200B\u202F\u3000\uFEFF\x1A]+`,
  r`(?://|#REGION)[^\r\n]*|#ENDREGION`,
  r`/\*[^]*?\*/`,
  // What `ecl sign` puts around a file. The signature is not verified, since nothing here is reserved for signed code.
  r`-----BEGIN PGP SIGNED MESSAGE-----(?:\r?\n[^\r\n]+)*`,
  r`-----BEGIN PGP SIGNATURE-----[^]*?-----END PGP SIGNATURE-----`,
);

const WORD = r`[a-z_][\w$]*`;
const EXPONENT = r`e[+-]?\d+(?![\w$])`;
const SYMBOL = r`(?:\{[^}\r\n]*\}|[\w$:@]*)`;

/** The first form that matches is taken. */
const FORMS: readonly { readonly kind: TokenKind; readonly form: RegExp }[] = [
  { kind: 'punctuation', form: sticky(r`[,;(){}[\]]`) },
  // Digits run on into letters, so that 0Ax and 10d are one token and 1st is one bad number.
  { kind: 'number', form: sticky(r`(?:\d+\.(?!\.)\d*|\.\d+)(?:${EXPONENT}|[\w$]*)`, r`\d+${EXPONENT}`, r`\d[\w$]*`) },
  {
    kind: 'string',
    form: sticky(r`(?:u8|[uvqdx])?(?:'''[^\\]*?(?:\\[^][^\\]*?)*?'''|(?!''')'[^'\\\r\n]*(?:\\[^][^'\\\r\n]*)*')`),
  },
  { kind: 'embedded', form: sticky(r`BEGINC\+\+[^]*?ENDC\+\+`) },
  { kind: 'invalid', form: sticky(r`(?:BEGINC\+\+|/\*|''')[^]*`) },
  { kind: 'word', form: sticky(WORD, r`\$\d+`) },
  { kind: 'template', form: sticky(`%${SYMBOL}%`, `%'${SYMBOL}'%`) },
  { kind: 'directive', form: sticky(r`#\$`, `#${WORD}`) },
  { kind: 'punctuation', form: sticky(r`<=>|<\?\??>|[:<>!]=|=>|<>|<<|>>|\.\.|&&|[-+*/%&|^~=<>:.$@?]`) },
  { kind: 'invalid', form: sticky(r`'[^\r\n]*`, r`[\uD800-\uDBFF]?[^]`) },
];

/** EMBED(language) is followed by code in that language, while EMBED(language, text) is not. */
const LANGUAGE_ALONE = sticky(r`\([^,:()]*[):]`);
const EMBEDDED_BODY = sticky('[^]*?ENDEMBED');

export function scan(text: string, add: (kind: TokenKind, start: number, end: number) => void): void {
  /** Where a match that starts at an offset ends, or 0 if there is none. */
  const endOf = (form: RegExp, start: number): number => {
    form.lastIndex = start;
    return form.test(text) ? form.lastIndex : 0;
  };
  const pastBlanks = (start: number): number => {
    let offset = start;
    for (let end = endOf(BLANK, offset); end > 0; end = endOf(BLANK, offset)) offset = end;
    return offset;
  };
  const opensBody = (kind: TokenKind, start: number, end: number): boolean =>
    kind === 'word' &&
    end - start === 'EMBED'.length &&
    text.slice(start, end).toUpperCase() === 'EMBED' &&
    endOf(LANGUAGE_ALONE, pastBlanks(end)) > 0;

  /** How many brackets of an EMBED are open, if it is one that a body follows. */
  let depth: number | undefined;
  for (let start = pastBlanks(0), end = 0; start < text.length; start = pastBlanks(end)) {
    let kind: TokenKind = 'invalid';
    for (const each of FORMS) {
      kind = each.kind;
      if ((end = endOf(each.form, start)) > 0) break;
    }
    if (opensBody(kind, start, end)) {
      if (endOf(EMBEDDED_BODY, end) > 0) depth = 0;
      else [kind, end] = ['invalid', text.length];
    }
    add(kind, start, end);
    if (depth === undefined) continue;
    if (text[start] === '(') depth++;
    if (text[start] !== ')' || --depth > 0) continue;
    const bodyEnd = endOf(EMBEDDED_BODY, end);
    if (bodyEnd > 0) add('embedded', end, bodyEnd);
    [depth, end] = [undefined, bodyEnd || end];
  }
}
