/** Words and list items in text. A word is a run of characters above the blank. */
import type { Integer } from '../../../language/values/value.js';

const WORD = /[^\0- ]+/g;

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

export function splitWords(text: string, separator: string, allowBlank: boolean): string[] {
  if (!text) return [];
  const items = separator ? text.split(separator) : [text];
  return allowBlank ? items : items.filter((item) => item !== '');
}

export function excludeWord(text: string, position: number | 'last'): string {
  const starts = Array.from(text.matchAll(WORD), ({ index }) => index);
  return excludeWordAt(text, starts, position === 'last' ? starts.length : position);
}

/** A word goes with all up to the next one, and the first word also with what is before it. */
export function excludeWordAt(text: string, starts: readonly number[], position: number): string {
  if (starts.length === 0) return '';
  if (position < 1 || position > starts.length) return text;
  return text.slice(0, position === 1 ? 0 : starts[position - 1]) + text.slice(starts[position] ?? text.length);
}

export function extract(list: string, position: number): string {
  return list.split(',', position)[position - 1] ?? '';
}

export function extractMultiple(list: string, mask: Integer): string {
  const bits = BigInt(mask);
  return list
    .split(',', 64)
    .filter((_, index) => (bits >> BigInt(index)) & 1n)
    .join(',');
}
