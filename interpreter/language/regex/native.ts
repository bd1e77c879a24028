import { childrenOf, contains, widthOf, type RegexNode, type RegexTree } from './tree.js';

/** Whether a JavaScript expression can give the same matches and groups. For most patterns one can. */
export function isPlain({ root, groups }: RegexTree): boolean {
  return !contains(root, behavesDifferently) && countCaptures(root) === groups.length - 1;
}

/** The expression for a plain pattern, unless it is too large for JavaScript. */
export function nativeRegex({ root }: RegexTree): RegExp | undefined {
  // V8 may find an empty match between the halves of a character, where neither a character nor the end follows.
  const source = sourceOf(root, (leaf) => leaf.source) + (widthOf(root).min === 0 ? '(?=[^]|$)' : '');
  try {
    return new RegExp(source, 'gu');
  } catch {
    return undefined;
  }
}

/**
 * Besides the constructs that JavaScript lacks, it clears the groups inside a repetition each time round, refuses a
 * repetition that takes nothing, fills groups backwards in a lookbehind, and lets a reference to an unset group match.
 */
function behavesDifferently(node: RegexNode): boolean {
  switch (node.kind) {
    case 'repeat': {
      const inner = node.body.kind === 'capture' ? node.body.body : node.body;
      return widthOf(node.body).min === 0 || (node.max > 1 && countCaptures(inner) > 0);
    }
    case 'look':
      return node.behind && countCaptures(node) > 0;
    default:
      return !['character', 'anchor', 'sequence', 'choice', 'capture'].includes(node.kind);
  }
}

function countCaptures(node: RegexNode): number {
  return childrenOf(node).reduce((count, child) => count + countCaptures(child), Number(node.kind === 'capture'));
}

export type Leaf = Extract<RegexNode, { source: string }>;

/** In the notation that JavaScript and RE2 share. `leafOf` writes the characters and the anchors. */
export function sourceOf(node: RegexNode, leafOf: (leaf: Leaf) => string): string {
  const inner = childrenOf(node)
    .map((child) => sourceOf(child, leafOf))
    .join(node.kind === 'choice' ? '|' : '');
  switch (node.kind) {
    case 'character':
      return leafOf(node);
    case 'anchor':
      return `(?:${leafOf(node)})`;
    case 'capture':
      return `(${inner})`;
    case 'look':
      return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${inner})`;
    case 'repeat':
      return `(?:${inner}){${node.min},${node.max === Infinity ? '' : node.max}}${node.lazy ? '?' : ''}`;
    default:
      return `(?:${inner})`;
  }
}
