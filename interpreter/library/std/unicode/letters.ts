/** Case, accents and normal forms of Unicode text. */
import { isAscii } from '../../../language/values/text.js';
import { languageOf, segmentsOf } from './segments.js';

/** The letters that are two in one, and have a title case between their upper and lower cases. */
const DIGRAPH_TITLES: Readonly<Record<string, string>> = { Ǆ: 'ǅ', Ǉ: 'ǈ', Ǌ: 'ǋ', Ǳ: 'ǲ' };

export function toLower(text: string, locale = ''): string {
  return locale ? text.toLocaleLowerCase(languageOf(locale)) : text.toLowerCase();
}

export function toUpper(text: string, locale = ''): string {
  return locale ? text.toLocaleUpperCase(languageOf(locale)) : text.toUpperCase();
}

export function toTitle(text: string, locale = ''): string {
  const language = languageOf(locale).slice(0, 2);
  const initial = language === 'nl' ? /ij|[\p{L}\p{N}\p{S}]/u : /[\p{L}\p{N}\p{S}]/u;
  const capitalize = (letter: string): string => {
    if (letter === 'ij') return 'IJ';
    // Greek drops its accents in a word of capitals, but keeps the one on an initial.
    const [first = '', ...rest] = toUpper(letter, language === 'el' ? '' : locale);
    return (DIGRAPH_TITLES[first] ?? first) + rest.join('').toLowerCase();
  };
  const titled = (word: string): string => {
    const title = toLower(word, locale).replace(initial, capitalize);
    // The lower case of İ is two characters, which an initial must not become.
    return word.includes('İ') ? title.replace('I\u0307', 'İ') : title;
  };
  return segmentsOf(text, 'word', locale)
    .map(({ segment }) => titled(segment))
    .join('');
}

/** The form in which texts that differ only in case are equal. */
export function foldCase(text: string): string {
  return isAscii(text) ? text.toLowerCase() : text.toUpperCase().toLowerCase().replaceAll('ς', 'σ');
}

/** Upper case for those characters that stay one character. */
export function simpleUpperCase(text: string): string {
  return text.replace(/\p{Ll}/gu, (letter) =>
    letter.toUpperCase().length === letter.length ? letter.toUpperCase() : letter,
  );
}

export function removeAccents(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').normalize();
}

/** A name that is not that of a normal form leaves the text as it is. */
export function inForm(text: string, form: string): string {
  return /^NFK?[CD] *$/.test(form) ? text.normalize(form.trimEnd()) : text;
}

export function compareCodePoints(left: string, right: string): number {
  return Buffer.compare(Buffer.from(left), Buffer.from(right));
}
