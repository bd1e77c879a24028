import type { Alphabet, CharacterSet } from './grammar.js';

export type CharacterTest = (code: number) => boolean;

/** The text that is being parsed. Positions count its characters, from 0. */
export class Subject {
  readonly codes: readonly number[];

  constructor(
    private readonly text: string,
    readonly alphabet: Alphabet,
  ) {
    this.codes = codesOf(text, alphabet);
  }

  slice(start: number, end: number): string {
    if (this.codes.length === this.text.length) return this.text.slice(start, end);
    return this.codes
      .slice(start, end)
      .map((code) => String.fromCodePoint(code))
      .join('');
  }
}

export function codesOf(text: string, alphabet: Alphabet): number[] {
  if (alphabet === 'utf8') return Array.from(text, (character) => character.codePointAt(0) ?? 0);
  const codes: number[] = [];
  for (let index = 0; index < text.length; index++) codes.push(text.charCodeAt(index));
  return codes;
}

/** Each class as it is for bytes, and as it is for Unicode. */
export const CHARACTER_CLASSES: Readonly<Record<string, readonly [RegExp, RegExp]>> = {
  alnum: [/[A-Za-z0-9]/, /[\p{L}\p{Nd}]/u],
  alpha: [/[A-Za-z]/, /\p{L}/u],
  blank: [/[ \t]/, /\p{White_Space}/u],
  cntrl: [/[^ -~\x80-\xff]/, /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u],
  digit: [/\d/, /\p{Nd}/u],
  graph: [/[!-~]/, /[^\p{C}\p{Z}]/u],
  lower: [/[a-z]/, /\p{Ll}/u],
  print: [/[ -~]/, /\P{C}/u],
  punct: [/[!-/:-@[-`{-~]/, /[^\p{C}\p{Z}\p{L}\p{Nd}]/u],
  space: [/[ \t-\r]/, /(?![\xa0\u2007\u202f])\p{White_Space}/u],
  upper: [/[A-Z]/, /\p{Lu}/u],
  xdigit: [/[\dA-Fa-f]/, /[\dA-Fa-f]/],
};

/** A character in both its cases. Among bytes, only ASCII letters have two. */
function casesOf(code: number, alphabet: Alphabet): number[] {
  if (alphabet === 'string' && code > 127) return [code];
  const character = String.fromCodePoint(code);
  const forms = [character.toLowerCase(), character.toUpperCase()].filter(({ length }) => length === character.length);
  return [code, ...forms.map((form) => form.codePointAt(0) ?? code)];
}

/** A test for each character of a literal text. */
export function textTests(text: string, ignoresCase: boolean, alphabet: Alphabet): CharacterTest[] {
  return codesOf(text, alphabet).map((wanted) => {
    const forms = ignoresCase ? casesOf(wanted, alphabet) : [wanted];
    return (code) => forms.includes(code);
  });
}

export function setTest({ members, isNegated, ignoresCase }: CharacterSet, alphabet: Alphabet): CharacterTest {
  const holds = (code: number): boolean =>
    members.some((member) =>
      typeof member === 'string'
        ? CHARACTER_CLASSES[member]?.[alphabet === 'string' ? 0 : 1].test(String.fromCodePoint(code))
        : code >= member[0] && code <= member[1],
    );
  const known: boolean[] = [];
  return (code) => (known[code] ??= (ignoresCase ? casesOf(code, alphabet).some(holds) : holds(code)) !== isNegated);
}
