/** Words and list items in text. A word is a run of characters above the blank. */
import type { Integer } from '../../values/value.js';

export function wordsOf(text: string): string[] {
  return text.match(/[^\0- ]+/g) ?? [];
}

export function splitWords(text: string, separator: string, allowBlank: boolean): string[] {
  if (!text) return [];
  const items = separator ? text.split(separator) : [text];
  return allowBlank ? items : items.filter((item) => item !== '');
}

/** A word goes with the space after it, and the first word also with the space before it. */
export function excludeWord(text: string, position: number | 'last'): string {
  const starts = Array.from(text.matchAll(/[^\0- ]+/g), ({ index }) => index);
  if (starts.length === 0) return '';
  const index = (position === 'last' ? starts.length : position) - 1;
  if (index < 0 || index >= starts.length) return text;
  return text.slice(0, index === 0 ? 0 : starts[index]) + text.slice(starts[index + 1] ?? text.length);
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
