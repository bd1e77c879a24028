/** What the matchers have in common. */
import type { Limit } from '../diagnostics/limits.js';
import type { Groups } from './replacement.js';

export interface Found {
  readonly start: number;
  readonly end: number;
  readonly groups: Groups;
}

/** Thrown by a matcher that gives up. `Regex` adds the pattern. */
export class MatchLimit extends Error {
  constructor(readonly limit: Limit) {
    super('match limit exceeded');
  }
}

export function characterSize(text: string, at: number): number {
  return (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
}
