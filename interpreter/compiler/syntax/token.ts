import type { Expansion, Span } from '../../language/diagnostics/source.js';
import type { Expression } from './tree.js';

/**
 * A `template` is a reference such as `%symbol%`, `embedded` is code in another language, and `invalid` is text that
 * is no token, which is an error only if the parser reaches it. A `tree` stands for something already parsed.
 */
export type TokenKind =
  'word' | 'number' | 'string' | 'punctuation' | 'directive' | 'template' | 'embedded' | 'invalid' | 'tree';

/** A token is its own span, so it keeps its origin through any number of expansions. */
export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
  /** What to compare: the text of a word, directive or punctuation in upper case, and empty for the other kinds. */
  readonly key: string;
  readonly tree?: Expression | undefined;
  /** How many macros it has been passed to as part of an argument, which shows in the spacing of #TEXT. */
  readonly timesPassed?: number;
}

export const OPERATOR_WORDS: ReadonlySet<string> = new Set(['AND', 'OR', 'NOT', 'IN', 'BETWEEN', 'DIV', 'BNOT']);

const KEYED_KINDS: ReadonlySet<TokenKind> = new Set(['word', 'directive', 'punctuation']);

export function makeToken(kind: TokenKind, text: string, span: Span, tree?: Expression): Token {
  const key = KEYED_KINDS.has(kind) ? text.toUpperCase() : '';
  return { kind, text, key, tree, source: span.source, start: span.start, end: span.end, expansion: span.expansion };
}

export function treeToken(tree: Expression, text: string): Token {
  return makeToken('tree', text, tree.span, tree);
}

export function withExpansion(token: Token, expansion: Expansion): Token {
  return { ...token, expansion };
}

/** The span alone, without the rest of the token, for keeping in a tree or a diagnostic. */
export function spanOf({ source, start, end, expansion }: Span): Span {
  return { source, start, end, expansion };
}

/** 1 for an opening bracket, -1 for a closing one, and 0 for any other token. */
export function nesting({ key }: Token): number {
  if (key === '(' || key === '[' || key === '{') return 1;
  return key === ')' || key === ']' || key === '}' ? -1 : 0;
}
