/** Searches that are the same for bytes and for characters. */

/** The position, from 1, of a match. Matches do not overlap, and the empty text matches at every position. */
export function find(text: string, sought: string, instance: number): number {
  let remaining = instance;
  for (let at = text.indexOf(sought); at >= 0; at = nextMatch(text, sought, at)) {
    if (--remaining === 0) return at + 1;
  }
  return 0;
}

export function findCount(text: string, sought: string): number {
  let count = 0;
  for (let at = text.indexOf(sought); at >= 0; at = nextMatch(text, sought, at)) count++;
  return count;
}

function nextMatch(text: string, sought: string, at: number): number {
  return at < text.length ? text.indexOf(sought, at + Math.max(1, sought.length)) : -1;
}

export function findReplace(text: string, sought: string, replacement: string): string {
  return sought ? text.split(sought).join(replacement) : text;
}

/** Whether `text` has each character at least as often as `wanted` does. */
export function containsAll(text: Iterable<string>, wanted: Iterable<string>): boolean {
  const counts = new Map<string, number>();
  for (const character of text) counts.set(character, (counts.get(character) ?? 0) + 1);
  for (const character of wanted) {
    const count = counts.get(character);
    if (!count) return false;
    counts.set(character, count - 1);
  }
  return true;
}

export function commonPrefixLength(left: ArrayLike<string>, right: ArrayLike<string>): number {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length++;
  return length;
}

export function commonSuffixLength(left: ArrayLike<string>, right: ArrayLike<string>): number {
  let length = 0;
  while (length < left.length && left[left.length - 1 - length] === right[right.length - 1 - length]) length++;
  return length;
}
