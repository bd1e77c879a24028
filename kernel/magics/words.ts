import type { Suggestion } from '../jupyter/language.js';

/** Text in quotes, straight or curly. There are no escapes, since a path on Windows is full of backslashes. */
export const QUOTED = `"[^"]*"|'[^']*'|“[^”]*”|‘[^’]*’`;

export function unquote(text: string): string {
  return new RegExp(`^(?:${QUOTED})$`).test(text) ? text.slice(1, -1) : text;
}

export function keywords(...words: readonly string[]): Suggestion[] {
  return words.map((text) => ({ text, kind: 'keyword' }));
}
