/** Comparing and searching as a locale's collation sees text. Strength 1 sees letters, 2 accents, 3 case and 5 all. */
import { collatorFor } from '../../../language/values/collation.js';
import { compareCodePoints } from './letters.js';

type Match = readonly [start: number, end: number];

const PRINTABLE_ASCII = /^[ -~]*$/;
/** It collates after every character. */
const LAST_CHARACTER = '\uffff';

export function compareAtStrength(left: string, right: string, locale: string, strength: number): number {
  const order = Math.sign(collatorFor(locale, strength).compare(left, right));
  const seesAll = strength < 1 || strength > 4;
  return order === 0 && seesAll ? compareCodePoints(left.normalize('NFD'), right.normalize('NFD')) : order;
}

export function findAtStrength(text: string, sought: string, instance: number, locale = '', strength = 3): number {
  let remaining = instance;
  for (const [start] of matches(text, sought, locale, strength)) if (--remaining === 0) return start + 1;
  return 0;
}

export function replaceAtStrength(
  text: string,
  sought: string,
  replacement: string,
  locale: string,
  strength = 3,
): string {
  let result = '';
  let from = 0;
  for (const [start, end] of matches(text, sought, locale, strength)) {
    result += text.slice(from, start) + replacement;
    from = end;
  }
  return result + text.slice(from);
}

/** Matches do not overlap, and never part a letter from its accents. */
function* matches(text: string, sought: string, locale: string, strength: number): Generator<Match> {
  if (!sought) return;
  if (strength >= 3 && PRINTABLE_ASCII.test(text) && PRINTABLE_ASCII.test(sought)) {
    for (let at = text.indexOf(sought); at >= 0; at = text.indexOf(sought, at + sought.length)) {
      yield [at, at + sought.length];
    }
    return;
  }
  const characters = text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];
  let [start, resumeAt] = [0, 0];
  for (const [index, character] of characters.entries()) {
    const length = start < resumeAt ? 0 : matchLength(characters, index, sought, locale, strength);
    if (length > 0) yield [start, (resumeAt = start + length)];
    start += character.length;
  }
}

function matchLength(
  characters: readonly string[],
  first: number,
  sought: string,
  locale: string,
  strength: number,
): number {
  const letters = collatorFor(locale, 1);
  let candidate = '';
  // One character that cannot begin `sought` is not yet a failure: it may be half of a letter, as in Czech "ch".
  for (let [index, misses] = [first, 0]; index < characters.length && misses < 2; index++) {
    candidate += characters[index] ?? '';
    if (index === first && collatorFor(locale, strength).compare(candidate, '') === 0) return 0;
    if (compareAtStrength(candidate, sought, locale, strength) === 0) return candidate.length;
    const isBeginning =
      letters.compare(candidate, sought) <= 0 && letters.compare(candidate + LAST_CHARACTER, sought) > 0;
    misses = isBeginning ? 0 : misses + 1;
  }
  return 0;
}
