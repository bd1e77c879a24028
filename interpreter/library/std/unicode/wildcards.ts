/** Tests of whether one text has another in it, code point for code point. */
import { trimRight } from '../../../language/values/text.js';
import { wildMatch } from '../../../language/values/wildcards.js';
import { commonPrefixLength, commonSuffixLength } from '../text/search.js';
import { foldCase, inForm, simpleUpperCase } from './letters.js';

export function commonEnd(end: 'prefix' | 'suffix', left: string, right: string, ignoreCase: boolean): string {
  const characters = Array.from(left);
  const keys = (text: string): string[] => Array.from(text, (each) => (ignoreCase ? foldCase(each) : each));
  if (end === 'prefix') return characters.slice(0, commonPrefixLength(keys(left), keys(right))).join('');
  return characters.slice(characters.length - commonSuffixLength(keys(left), keys(right))).join('');
}

export function startsWith(text: string, prefix: string, form: string): boolean {
  return text !== '' && prefix !== '' && inForm(text, form).startsWith(trimRight(inForm(prefix, form)));
}

export function removeSuffix(text: string, suffix: string, form: string): string {
  const [whole, ending] = [inForm(trimRight(text), form), inForm(trimRight(suffix), form)];
  return whole.endsWith(ending) ? whole.slice(0, whole.length - ending.length) : whole;
}

export function endsWith(text: string, suffix: string, form: string): boolean {
  const ending = inForm(trimRight(suffix), form);
  return ending !== '' && inForm(trimRight(text), form).endsWith(ending);
}

export function fitsPattern(text: string, pattern: string, ignoreCase: boolean): boolean {
  const prepare = (each: string): string => (ignoreCase ? simpleUpperCase(trimRight(each)) : trimRight(each));
  return wildMatch(prepare(text), prepare(pattern));
}

export function containsEach(text: string, wanted: string, ignoreCase: boolean): boolean {
  const available = new Set(ignoreCase ? foldCase(text) : text);
  return Array.from(ignoreCase ? foldCase(wanted) : wanted).every((character) => available.has(character));
}
