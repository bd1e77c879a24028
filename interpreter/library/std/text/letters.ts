/** Letter case in byte strings. As in the C locale, only A to Z have a case. */
import { isAscii, trimRight } from '../../../language/values/text.js';

export function upperCase(text: string): string {
  return isAscii(text) ? text.toUpperCase() : text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

export function lowerCase(text: string): string {
  return isAscii(text) ? text.toLowerCase() : text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function capitalCase(text: string): string {
  return text.replace(/(?<![A-Za-z\d])[a-z]/g, upperCase);
}

/** Once the shorter text has ended, anything but blanks makes the other one greater, even a control character. */
export function compareIgnoringCase(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  const [first, second] = [left, right].map((text) =>
    lowerCase(text.slice(0, shared) + trimRight(text.slice(shared))),
  ) as [string, string];
  return first === second ? 0 : first < second ? -1 : 1;
}
