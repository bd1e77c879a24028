/** Changes to text that go a character at a time, and are the same for bytes and for Unicode. */
import { LIMITS } from '../../../language/diagnostics/limits.js';
import { EclError } from '../../../language/values/error.js';

/** Puts `replacement` for each character that is, or is not, in `listed`. */
export function substitute(text: string, listed: string, isListed: boolean, replacement: string): string {
  let result = '';
  for (const character of text) result += listed.includes(character) === isListed ? replacement : character;
  return result;
}

/** Lists of different lengths change nothing. A character that is listed twice takes its last replacement. */
export function translate(text: string, search: string, replacement: string): string {
  const [from, to] = [Array.from(search), Array.from(replacement)];
  if (from.length !== to.length) return text;
  let result = '';
  for (const character of text) result += to[from.lastIndexOf(character)] ?? character;
  return result;
}

export function reverse(text: string): string {
  return Array.from(text).reverse().join('');
}

export function repeat(text: string, times: number): string {
  if (text.length * times > LIMITS.repeatedText.most) {
    throw new EclError(
      `Repeat would make ${text.length * times} characters, and the limit is ${LIMITS.repeatedText.most}.`,
    );
  }
  return text.repeat(times);
}

export function cleanSpaces(text: string): string {
  return text.replace(/[ \t]+/g, ' ').replace(/^ | $/g, '');
}

/** Removes the blanks at both ends, then cuts or pads to `size`. */
export function repad(text: string, size: number): string {
  const kept = text.replace(/^ +/, '').slice(0, size);
  return kept + repeat(' ', size - kept.length);
}

/** As `substitute`, with the first character of `replacement`. If it has none, nothing changes. */
export function substituteFirst(text: string, listed: string, isListed: boolean, replacement: string): string {
  const [first] = replacement;
  return first === undefined ? text : substitute(text, listed, isListed, first);
}
