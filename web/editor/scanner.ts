// Text to tokens. It follows interpreter/compiler/syntax/tokens.peggy, but keeps comments and takes unfinished text.
import type { Kind } from './nodes.js';
import { MAGIC_TAKES_ECL } from './words.js';

export interface Token {
  /** Every word is a `Name` here. What it means depends on its neighbours. */
  readonly kind: Kind;
  /** The text in upper case, of words, directives and punctuation alone. */
  readonly key: string;
  readonly from: number;
  readonly to: number;
}

/** The first that matches is taken. */
const PATTERNS: readonly (readonly [Kind, RegExp])[] = [
  ['Bracket', /[()[\]{}]/y],
  ['Comment', /\/\/.*|#REGION.*|#ENDREGION|\/\*[^]*?(?:\*\/|$)/iy],
  ['String', /(?:u8|[uvqdx])?(?:'''[^]*?(?:(?<!(?<!\\)\\(?:\\\\)*)'''|$)|'(?:[^'\\\n]+|\\[^]?)*'?)/iy],
  ['Name', /(?:BEGIN|END)C\+\+|[a-z_][\w$]*|\$\d*/iy],
  ['Number', /(?:\d+\.(?!\.)\d*|\.\d+|\d+)(?:e[+-]?\d+(?![\w$])|[\w$]*)/iy],
  ['Symbol', /%('?)(?:\{[^}\n]*\}|[\w$:@]*)\1%/y],
  ['Directive', /#(?:\$|[a-z_][\w$]*)/iy],
  ['Separator', /[,;]|\.\.?/y],
  ['Operator', /<=>|<\?\??>|:=|=>|<[=><]|>[=>]|!=|&&|[-+*/%&|^~=<>:@?]/y],
];

const KEYED: ReadonlySet<Kind> = new Set(['Bracket', 'Name', 'Directive', 'Separator', 'Operator']);
const BLANKS = /\s*/y;
const MAGIC = /(?<=^[^\S\n]*)%%?[a-z][\w-]*(?=;?$|\s)/imy;
const REST_OF_LINE = /.*/y;

/** `EMBED(language)` is followed by code in that language, while `EMBED(language, text)` is not. */
const EMBED_HEADER = /\s*\([^,:()]*(?::(?:[^()]|\((?:[^()]|\([^()]*\))*\))*)?\)/y;

export function* scan(text: string, start = 0, end = text.length): Generator<Token, undefined> {
  // Patterns cannot be told where to stop, so a part of the text is given to them as if it were all.
  const visible = text.slice(0, end);
  const matchAt = (pattern: RegExp, at: number): string => {
    pattern.lastIndex = at;
    return pattern.exec(visible)?.[0] ?? '';
  };
  let isBetweenStatements = true;
  for (let at = start; (at += matchAt(BLANKS, at).length) < end;) {
    const magic = text[at] === '%' ? matchAt(MAGIC, at) : '';
    const takesEcl = MAGIC_TAKES_ECL[magic.toLowerCase()];
    if (magic && (isBetweenStatements || takesEcl !== undefined)) {
      const lineEnd = at + matchAt(REST_OF_LINE, at).length;
      yield { kind: 'Magic', key: '', from: at, to: at + magic.length };
      if (takesEcl) yield* scan(text, at + magic.length, lineEnd);
      [at, isBetweenStatements] = [lineEnd, true];
      continue;
    }
    const token = tokenAt(visible, at);
    at = token?.to ?? at + 1;
    if (!token) continue;
    yield token;
    if (token.kind !== 'Comment') isBetweenStatements = token.key === ';';

    const header = token.key === 'EMBED' ? matchAt(EMBED_HEADER, at) : '';
    if (!header && token.key !== 'BEGINC++') continue;
    yield* scan(text, at, (at += header.length));
    const length = visible.slice(at).search(header ? /ENDEMBED|$/i : /ENDC\+\+|$/i);
    yield { kind: 'Foreign', key: '', from: at, to: (at += length) };
  }
}

function tokenAt(text: string, from: number): Token | undefined {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = from;
    if (!pattern.test(text)) continue;
    const to = pattern.lastIndex;
    return { kind, key: KEYED.has(kind) ? text.slice(from, to).toUpperCase() : '', from, to };
  }
  return undefined;
}

const ESCAPE = /\\(?:[0-7]{3}|u[\da-f]{4}|[^])/gi;

export function escapesIn({ from, to }: Token, text: string): { from: number; to: number }[] {
  return Array.from(text.slice(from, to).matchAll(ESCAPE), ({ 0: escape, index }) => ({
    from: from + index,
    to: from + index + escape.length,
  }));
}
