/** Words and characters as Unicode's rules for boundaries find them. */
import { collatorFor } from '../../../language/values/collation.js';
import { trimRight } from '../../../language/values/text.js';
import { editDistance, LONGEST_COMPARED } from '../text/edit-distance.js';
import { excludeWordAt } from '../text/words.js';

export interface Segment {
  readonly segment: string;
  readonly index: number;
  readonly isWordLike?: boolean | undefined;
}

/**
 * `Intl.Segmenter` copies all its input for each segment, so a long text is given to it in pieces. Each ends between a
 * blank and a letter, where there is always a boundary.
 */
const PIECE = /[^]{200,}? (?=[\p{Lu}\p{Ll}])|[^]+/gu;

const languages = new Map<string, string>();
const segmenters = new Map<string, Intl.Segmenter>();

/** The language tag for a locale as ECL names it. */
export function languageOf(locale: string): string {
  const language = languages.get(locale) ?? collatorFor(locale).resolvedOptions().locale;
  languages.set(locale, language);
  return language;
}

export function segmentsOf(text: string, granularity: 'word' | 'grapheme', locale: string): Segment[] {
  const key = `${granularity} ${locale}`;
  const segmenter = segmenters.get(key) ?? new Intl.Segmenter(languageOf(locale), { granularity });
  segmenters.set(key, segmenter);
  return Array.from(text.matchAll(PIECE)).flatMap(({ 0: piece, index: start }) =>
    Array.from(segmenter.segment(piece), ({ segment, index, isWordLike }) => ({
      segment,
      index: start + index,
      isWordLike,
    })),
  );
}

export function wordsOf(text: string, locale: string): Segment[] {
  return segmentsOf(text, 'word', locale).filter(({ isWordLike }) => isWordLike);
}

export function excludeNthWord(text: string, position: number, locale: string): string {
  const starts = wordsOf(text, locale).map(({ index }) => index);
  return excludeWordAt(text, starts, position);
}

/** A lone word takes with it one run of space or one mark that comes before it, but no more. */
export function excludeLastWord(text: string, locale: string): string {
  const segments = segmentsOf(text, 'word', locale);
  const last = segments.findLastIndex(({ isWordLike }) => isWordLike);
  return last < 0 || (last === 1 && !segments[0]?.isWordLike) ? '' : text.slice(0, segments[last]?.index);
}

/** Without a locale each code point is a character. With one, a letter and its accents are. */
export function unicodeEditDistance(left: string, right: string, locale: string, radius: number): number {
  const [first, second] = [trimRight(left), trimRight(right)];
  if (radius < LONGEST_COMPARED && !(first && second)) return Math.min(first.length + second.length, LONGEST_COMPARED);
  const charactersOf = (text: string): string[] =>
    locale
      ? segmentsOf(text, 'grapheme', locale)
          .slice(0, LONGEST_COMPARED)
          .map(({ segment }) => segment)
      : Array.from(text.slice(0, LONGEST_COMPARED));
  return editDistance(charactersOf(first), charactersOf(second), radius);
}
