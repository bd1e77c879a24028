/**
 * Patterns in the dialect of RE2, which DuckDB uses. It prefers the same match as PCRE, but has no construct that needs
 * backtracking. These are for text whose characters are all below 256, or for ASCII if the pattern is Unicode.
 */
import { sourceOf, type Leaf } from './native.js';
import { childrenOf, contains, widthOf, type RegexNode, type RegexTree } from './tree.js';

export interface Re2Pattern {
  readonly source: string;
  readonly groupCount: number;
  /** After an empty match, the two go on differently. */
  readonly mayBeEmpty: boolean;
  /** It is wrong for a text that ends in a newline, before which PCRE's `$` also matches. */
  readonly mindsLastNewline: boolean;
  /** Texts other than blanks that every match has in it, with the longest first. */
  readonly clues: readonly string[];
}

/** RE2 writes repetitions out, and refuses more copies than this. */
const MOST_COPIES = 1000;
const BYTES = Array.from({ length: 256 }, (_, code) => code);
const GAP = '\u0100';
const ANCHORS = { start: '^', end: '$', endOfLastLine: '$', wordEdge: String.raw`\b` };

export function re2Pattern({ root }: RegexTree): Re2Pattern | undefined {
  const groups = groupsIn(root);
  if (contains(root, behavesDifferently) || copiesOf(root) > MOST_COPIES) return undefined;
  if (groups.some((group, index) => group !== index + 1)) return undefined;
  return {
    source: sourceOf(root, leafOf),
    groupCount: groups.length,
    mayBeEmpty: widthOf(root).min === 0,
    mindsLastNewline: contains(root, (node) => node.kind === 'anchor' && node.place === 'endOfLastLine'),
    clues: [...new Set(cluesIn(root).split(GAP))]
      .filter((clue) => clue.trim() !== '')
      .sort((a, b) => b.length - a.length),
  };
}

/** The two disagree on when a repetition that takes nothing ends. */
function behavesDifferently(node: RegexNode): boolean {
  if (node.kind === 'repeat') return node.max === 0 || widthOf(node.body).min === 0;
  if (node.kind === 'anchor') return node.place === undefined;
  return !['character', 'sequence', 'choice', 'capture'].includes(node.kind);
}

function groupsIn(node: RegexNode): number[] {
  return [...(node.kind === 'capture' ? [node.group] : []), ...childrenOf(node).flatMap(groupsIn)];
}

function copiesOf(node: RegexNode): number {
  const own = node.kind !== 'repeat' ? 1 : node.max === Infinity ? node.min || 1 : node.max;
  return own * Math.max(1, ...childrenOf(node).map(copiesOf));
}

/** The characters that every match of a node has, with a `GAP` wherever others may come between them. */
function cluesIn(node: RegexNode): string {
  if (node.kind === 'sequence' || node.kind === 'capture') return childrenOf(node).map(cluesIn).join('');
  if (node.kind === 'repeat' && node.min > 0) return GAP + cluesIn(node.body) + GAP;
  const codes = node.kind === 'character' ? codesOf(node.source) : [];
  return codes.length === 1 ? String.fromCharCode(...codes) : GAP;
}

function leafOf(leaf: Leaf): string {
  if (leaf.kind === 'character') return characterOf(leaf.source);
  return leaf.place ? ANCHORS[leaf.place] : '';
}

/** The set is found by trying each character, so it does not matter what either dialect means by a class or by case. */
function codesOf(source: string): number[] {
  const pattern = new RegExp(source, 'u');
  return BYTES.filter((code) => pattern.test(String.fromCharCode(code)));
}

function characterOf(source: string): string {
  const codes = codesOf(source);
  const [only = 0] = codes;
  if (codes.length === 1 && only < 0x80) return escaped(only);
  // A member that no text has keeps RE2 from taking a pair for one letter in either case, and so from merging it wrongly.
  return `[${re2Members(codes.length > 2 ? codes : [...codes, 0x100])}]`;
}

/** What stands between brackets for some code points, which are in ascending order. */
export function re2Members(codes: readonly number[]): string {
  const members = codes.map((code, index) => {
    const [follows, precedes] = [codes[index - 1] === code - 1, codes[index + 1] === code + 1];
    return !follows ? escaped(code) : precedes ? '' : `-${escaped(code)}`;
  });
  return members.join('');
}

function escaped(code: number): string {
  const character = String.fromCodePoint(code);
  return /\w/.test(character) ? character : `\\x{${code.toString(16)}}`;
}
