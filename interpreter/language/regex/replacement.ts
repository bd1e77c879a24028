/** PCRE2's extended replacements: `$1`, `${name}`, `${1:-default}`, `${1:+set:unset}`, escapes, and `\U`…`\E`. */
import type { Alphabet } from './characters.js';
import { Scanner } from './scanner.js';
import { groupsCalled, type RegexTree } from './tree.js';

/** What each group of a match holds. */
export type Groups = readonly (string | undefined)[];
export type Replacer = (groups: Groups) => string;

type Piece = Replacer | 'U' | 'L' | 'E' | 'u' | 'l';

export function parseReplacement(text: string, tree: RegexTree, alphabet: Alphabet): Replacer {
  return readPieces(new Scanner(text, alphabet, 'replacement'), tree, /$/y);
}

function readPieces(scanner: Scanner, tree: RegexTree, end: RegExp): Replacer {
  const pieces: Piece[] = [];
  while (!scanner.take(end)) pieces.push(readPiece(scanner, tree));
  const cased = scanner.alphabet === 'bytes' ? /[a-z]+/gi : /.+/gs;
  const change = (text: string, to: string): string =>
    text.replace(cased, (run) => (/u/i.test(to) ? run.toUpperCase() : run.toLowerCase()));
  return (groups) => {
    let [result, all, first] = ['', 'E', ''];
    for (const piece of pieces) {
      if (piece === 'u' || piece === 'l') first = piece;
      else if (typeof piece === 'string') all = piece;
      else {
        const text = all === 'E' ? piece(groups) : change(piece(groups), all);
        result += first ? change(text.slice(0, 1), first) + text.slice(1) : text;
        if (text) first = '';
      }
    }
    return result;
  };
}

function readPiece(scanner: Scanner, tree: RegexTree): Piece {
  const quoted = scanner.quoted() ?? scanner.take(/[^\\$:}]+|[:}]/y)?.[0] ?? scanner.take(/\$(\$)/y)?.[1];
  if (quoted !== undefined) return () => quoted;
  const caseChange = scanner.take(/\\([ULEul])/y)?.[1];
  if (caseChange) return caseChange as Piece;
  const reference = scanner.take(/\$(\d+|&|\w+)|\$\{(\w+)(?:\}|:([+-]))|\\([1-9])(?!\d\d)|(?:\$|\\g)<(\w+)>/y);
  if (!reference) {
    if (!scanner.take(/\\/y)) scanner.fail(scanner.isDone ? 'a ${ has no closing }' : 'write $$ for a dollar sign');
    const character = String.fromCodePoint(scanner.escapedCharacter());
    return () => character;
  }
  const name = (reference[1] ?? reference[2] ?? reference[4] ?? reference[5] ?? '').replace('&', '0');
  const numbers = groupsCalled(tree, /^\d+$/.test(name) ? Number(name) : name);
  const textOf = (groups: Groups): string | undefined =>
    numbers.map((n) => groups[n]).find((text) => text !== undefined);
  if (!reference[3]) return (groups) => textOf(groups) ?? '';
  const whenSet = reference[3] === '+' ? readPieces(scanner, tree, /:|(?=\})/y) : undefined;
  const whenUnset = readPieces(scanner, tree, /\}/y);
  return (groups) => {
    const text = textOf(groups);
    return text === undefined ? whenUnset(groups) : (whenSet?.(groups) ?? text);
  };
}
