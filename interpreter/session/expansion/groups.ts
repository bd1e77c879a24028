import { opensBlock } from '../../compiler/syntax/completeness.js';
import { nesting, type Token } from '../../compiler/syntax/token.js';

export type Item = Token | Group;

/** Tokens in brackets, or between a word such as RECORD and its END. */
export interface Group {
  readonly opener: Token;
  readonly items: readonly Item[];
  readonly closer: Token;
  /** About how wide it is on one line. A block never fits on one. */
  readonly width: number;
}

/** It goes by the tokens alone. An opener that is never closed, such as RECORD in a SORT, stays a plain token. */
export function group(tokens: readonly Token[]): Item[] {
  const items: Item[] = [];
  const open: { opener: Token; at: number }[] = [];
  for (const [index, token] of tokens.entries()) {
    const isMember = tokens[index - 1]?.key === '.';
    if (nesting(token) < 0) open.length = open.findLastIndex(({ opener }) => nesting(opener) > 0) + 1;
    const innermost = open.at(-1);
    const endsBlock = token.key === 'END' && !isMember && innermost?.opener.kind === 'word';
    if (innermost && (endsBlock || nesting(token) < 0)) {
      const inside = items.splice(innermost.at).slice(1);
      const width = endsBlock ? Infinity : 2 + widthOf(inside);
      items.push({ opener: innermost.opener, items: inside, closer: token, width });
      open.pop();
      continue;
    }
    const opens = nesting(token) > 0 || (!isMember && opensBlock(token, tokens[index + 1]));
    if (opens) open.push({ opener: token, at: items.length });
    items.push(token);
  }
  return items;
}

export function isGroup(item: Item | undefined): item is Group {
  return item !== undefined && 'items' in item;
}

export function keyOf(item: Item | undefined): string {
  return (isGroup(item) ? item.opener : item)?.key ?? '';
}

export function widthOf(items: readonly Item[]): number {
  const blanks = (key: string): number => (key === '.' ? -1 : key === ',' ? 0 : 1);
  return items.reduce((sum, item) => sum + (isGroup(item) ? item.width : item.text.length + blanks(item.key)), 0);
}

/** The runs that end in one of `marks`, each with its mark. */
export function splitAfter(items: readonly Item[], ...marks: string[]): Item[][] {
  const runs: Item[][] = [[]];
  for (const item of items) {
    runs.at(-1)?.push(item);
    if (marks.includes(keyOf(item))) runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}
