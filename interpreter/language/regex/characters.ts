/** PCRE's sets of characters, as JavaScript source for the `u` flag. */

/** What a character is. On the platform, UTF8 has Unicode's cases but ASCII's `\w`, and UNICODE has both. */
export type Alphabet = 'bytes' | 'utf8' | 'unicode';

export interface CharacterSet {
  /** What would stand between the brackets. */
  readonly members: string;
  readonly negated: boolean;
}

const HORIZONTAL = String.raw`\t \xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000`;
const VERTICAL = String.raw`\n-\r\x85\u2028\u2029`;
const GRAPHIC = String.raw`\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}`;
const PUNCTUATION = '!-/:-@\\[-`{-~';

/** The members of each named set in ASCII, and in Unicode if they differ. */
const NAMED = new Map<string, readonly [string, string?]>(
  Object.entries({
    alnum: ['0-9A-Za-z', String.raw`\p{L}\p{N}`],
    alpha: ['A-Za-z', String.raw`\p{L}`],
    ascii: [String.raw`\x00-\x7f`],
    blank: [String.raw`\t `, HORIZONTAL],
    cntrl: [String.raw`\x00-\x1f\x7f`, String.raw`\p{Cc}`],
    digit: ['0-9', String.raw`\p{Nd}`],
    graph: ['!-~', GRAPHIC],
    lower: ['a-z', String.raw`\p{Ll}`],
    print: [' -~', String.raw`${GRAPHIC}\p{Zs}`],
    punct: [PUNCTUATION, String.raw`${PUNCTUATION}\p{P}`],
    space: [String.raw`\t-\r `, String.raw`\p{Z}${HORIZONTAL}${VERTICAL}`],
    upper: ['A-Z', String.raw`\p{Lu}`],
    word: ['0-9A-Z_a-z', String.raw`\p{L}\p{N}\p{Mn}\p{Pc}`],
    xdigit: ['0-9A-Fa-f'],
  } as const),
);

/** The members of `[:name:]`. */
export function posixMembers(name: string, alphabet: Alphabet): string | undefined {
  const [ascii, unicode] = NAMED.get(name) ?? [];
  return alphabet === 'unicode' ? (unicode ?? ascii) : ascii;
}

/** The set that `\d`, `\W` and their kind stand for. */
export function shorthandSet(letter: string, alphabet: Alphabet): CharacterSet | undefined {
  const lower = letter.toLowerCase();
  const name = { d: 'digit', s: 'space', w: 'word' }[lower];
  const members = name ? posixMembers(name, alphabet) : { h: HORIZONTAL, v: VERTICAL }[lower];
  return members === undefined ? undefined : { members, negated: letter !== lower };
}

/** The members of `\p{name}`. PCRE ignores the case of a name, which JavaScript does not. */
export function propertyMembers(name: string): string | undefined {
  const bare = name.replace(/^(?:sc|scx|script|script_?extensions) *[:=]/i, '').trim();
  const special = { xan: 'alnum', xsp: 'space', xps: 'space', xwd: 'word' }[bare.toLowerCase()];
  if (special) return posixMembers(special, 'unicode');
  if (/^l[&c]$/i.test(bare)) return String.raw`\p{LC}`;
  const titled = bare.toLowerCase().replace(/(?<![a-z])[a-z]/g, (letter) => letter.toUpperCase());
  const spellings = [bare, titled, bare.toUpperCase()].map((spelling) => spelling.replace(/\W/g, '_'));
  return spellings.flatMap((spelling) => [`\\p{${spelling}}`, `\\p{scx=${spelling}}`]).find(isValidSource);
}

function isValidSource(source: string): boolean {
  try {
    return Boolean(new RegExp(source, 'u'));
  } catch {
    return false;
  }
}

export function caseFolder(alphabet: Alphabet): (text: string) => string {
  if (alphabet === 'bytes') return (text) => text.replace(/[A-Z]+/g, (run) => run.toLowerCase());
  return (text) => text.toUpperCase().toLowerCase();
}

/** No character past this has another case. */
const LAST_CASED = 0x1e943;

/** The characters from `first` to `last`, and with an alphabet their other cases too. */
export function rangeMembers(first: number, last: number, caselessIn?: Alphabet): string {
  let members = first === last ? escaped(first) : `${escaped(first)}-${escaped(last)}`;
  const limit = caselessIn ? Math.min(last, caselessIn === 'bytes' ? 0x7f : LAST_CASED) : -1;
  for (let code = first; code <= limit; code++) {
    const character = String.fromCodePoint(code);
    const upper = character.toUpperCase();
    for (const other of [character.toLowerCase(), upper, upper.toLowerCase()]) {
      const otherCode = other.codePointAt(0) ?? code;
      if (other.length === character.length && (otherCode < first || otherCode > last)) members += escaped(otherCode);
    }
  }
  return members;
}

function escaped(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

/** An expression that takes one character of any of the sets, or of none of them. */
export function unionSource(sets: readonly CharacterSet[], negated = false): string {
  const plain = sets.map((set) => (set.negated ? '' : set.members)).join('');
  const complements = sets.filter((set) => set.negated).map((set) => `[^${set.members}]`);
  if (complements.length === 0) return `[${negated ? '^' : ''}${plain}]`;
  const union = [`[${plain}]`, ...complements].join('|');
  // A lookahead, so that a character in two of the sets is not tried twice.
  return sets.length === 1 && !negated ? complements.join('') : `(?:(?${negated ? '!' : '='}${union})[^])`;
}
