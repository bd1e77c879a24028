/** Which values of a column are common, and which shapes of value. */
import { platformSize } from '../../../compiler/expand/platform-types.js';
import { isText, isUnicode, type Type } from '../../../language/types/type.js';
import { collationKey, collatorFor } from '../../../language/values/collation.js';
import { isAscii, sliceCodePoints, toLatin1, trimRight } from '../../../language/values/text.js';
import type { Column } from './tables.js';
import type { Entry } from './tally.js';

export interface Frequency {
  readonly key: string;
  /** The first value that had the key. */
  readonly text: string;
  count: number;
}

const MOST_MODES = 5;
const LEAST_PATTERN_WIDTH = 33;

/** Values are one if their first `width` characters compare as equal. */
export function valueFrequencies(entries: readonly Entry[], width: number): Frequency[] {
  const shorten = (text: string): string => trimRight(text.length > width ? sliceCodePoints(text, 0, width) : text);
  return frequencies(entries, shorten, collationKey);
}

export function commonestFirst(values: readonly Frequency[]): Frequency[] {
  const collator = collatorFor('');
  return [...values].sort((a, b) => b.count - a.count || collator.compare(a.text, b.text));
}

/** The values that tie for the commonest, if they stand in more than one row. */
export function modesOf(values: readonly Frequency[]): Frequency[] {
  const most = values.reduce((best, { count }) => Math.max(best, count), 2);
  return commonestFirst(values.filter(({ count }) => count === most)).slice(0, MOST_MODES);
}

/** The key of each is a pattern of `width` characters. None is both popular and rare. */
export function patternsOf(
  type: Type,
  entries: readonly Entry[],
  width: number,
  limit: number,
): { popular: Frequency[]; rare: Frequency[] } {
  const patternOf = (text: string): string => (type.kind === 'boolean' ? 'B' : shapeOf(text, isUnicode(type)));
  const patterns = frequencies(
    entries,
    (text) => text,
    (text) => trimRight(patternOf(text).slice(0, width)),
  )
    .map((pattern) => ({ ...pattern, key: pattern.key.padEnd(width) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  const popular = new Set([...patterns].sort((a, b) => b.count - a.count).slice(0, limit));
  const rarest = patterns.sort((a, b) => a.count - b.count).slice(0, limit);
  return { popular: [...popular], rare: rarest.filter((pattern) => !popular.has(pattern)) };
}

/** All the patterns of a table have one width, which is enough for its widest text unless that passes `most`. */
export function patternWidth(columns: readonly Column[], most: number): number {
  const widths = columns.map(({ type }) => {
    if (!isText(type)) return 0;
    if (type.length === undefined) return most;
    return isUnicode(type) && type.kind !== 'utf8' ? platformSize(type) / 2 + 1 : platformSize(type);
  });
  return Math.max(Math.min(Math.max(...widths), most), LEAST_PATTERN_WIDTH);
}

/** In text of bytes, only the letters of ASCII count as letters. */
function shapeOf(text: string, isUnicodeText: boolean): string {
  const shape = text.replace(/[B-Z]/g, 'A').replace(/[b-z]/g, 'a').replace(/[0-8]/g, '9');
  if (!isUnicodeText || isAscii(shape)) return shape;
  return toLatin1(shape.replace(/\p{L}/gu, (letter) => (/\p{Lu}/u.test(letter) ? 'A' : 'a')));
}

function frequencies(
  entries: readonly Entry[],
  shorten: (text: string) => string,
  keyOf: (text: string) => string,
): Frequency[] {
  const found = new Map<string, Frequency>();
  for (const entry of entries) {
    const text = shorten(entry.text);
    const key = keyOf(text);
    const known = found.get(key);
    if (known) known.count += entry.count;
    else found.set(key, { key, text, count: entry.count });
  }
  return [...found.values()];
}
