/** What a PARSE looks for, as plain data. `check/patterns.ts` makes it from PATTERN, TOKEN and RULE definitions. */
export interface Grammar {
  readonly rules: readonly Rule[];
  readonly root: Pattern;
  /** What SKIP lets stand between tokens. */
  readonly separator: Pattern | undefined;
  /** The characters after which Tomita's lexer may end a token early. */
  readonly terminators: string;
  readonly alphabet: Alphabet;
}

/** What one character of the text is: a byte, a UTF-16 unit or a code point. */
export type Alphabet = 'string' | 'unicode' | 'utf8';

/** A named PATTERN, TOKEN or RULE. */
export interface Rule {
  /** What a MATCH function knows it by. A definition gives two rules if it is used with and without NOCASE. */
  readonly id: number;
  /** In lower case. */
  readonly name: string;
  readonly body: Pattern;
  /** Whether it is a call of a pattern that has parameters. */
  readonly isCall: boolean;
  /** Whether the result asks for it, so that it must keep its place in the tree. */
  readonly isMatched: boolean;
  readonly isRecursive: boolean;
  readonly uses: number;
}

export type Pattern =
  | { readonly kind: 'empty' | 'any' | 'first' | 'last' }
  | { readonly kind: 'text'; readonly text: string; readonly ignoresCase: boolean }
  | CharacterSet
  | { readonly kind: 'sequence' | 'choice'; readonly items: readonly Pattern[] }
  | Repeat
  /** Once matched, it is not matched again in another way. */
  | { readonly kind: 'token'; readonly item: Pattern }
  | { readonly kind: 'before' | 'after'; readonly test: Pattern; readonly isNegated: boolean }
  | { readonly kind: 'checked'; readonly item: Pattern; readonly check: Check }
  | { readonly kind: 'penalty'; readonly cost: number }
  | { readonly kind: 'rule'; readonly index: number }
  /** An alternative of a RULE with a TRANSFORM, in which `$n` is the nth item. */
  | { readonly kind: 'production'; readonly items: readonly Pattern[]; readonly callback: number };

export interface CharacterSet {
  readonly kind: 'set';
  /** Ranges of codes, and the names of classes such as `alpha`. */
  readonly members: readonly (readonly [low: number, high: number] | string)[];
  readonly isNegated: boolean;
  readonly ignoresCase: boolean;
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly item: Pattern;
  readonly least: number;
  readonly most: number;
  readonly isMinimal: boolean;
}

/** A condition on the text that a pattern has matched. */
export type Check =
  | { readonly kind: 'in'; readonly test: Pattern; readonly isNegated: boolean }
  | { readonly kind: 'length'; readonly least: number; readonly most: number }
  | { readonly kind: 'validate'; readonly callback: number };

export const EMPTY: Pattern = { kind: 'empty' };

export function combine(kind: 'sequence' | 'choice', parts: readonly Pattern[]): Pattern {
  const items = parts.flatMap((part) => (part.kind === kind ? part.items : [part]));
  return items.length > 1 ? { kind, items } : (items[0] ?? EMPTY);
}

/** Whether it is a greedy `?`, `*` or `+`, which needs no counting. */
export function isPlainRepeat({ least, most, isMinimal }: Repeat): boolean {
  return !isMinimal && (most === Infinity ? least <= 1 : least === 0 && most === 1);
}
