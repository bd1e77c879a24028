import { foldService, syntaxTree } from '@codemirror/language';
import type { SyntaxNode } from '@lezer/common';

/** Folds from #REGION to its #ENDREGION. To the compiler both are comments, so they make no node of the tree. */
export const regionFolding = foldService.of((state, lineStart, lineEnd) => {
  const nesting = ({ name, from }: SyntaxNode): number => {
    const start = name === 'Comment' ? state.sliceDoc(from, from + 2).toUpperCase() : '';
    return Number(start === '#R') - Number(start === '#E');
  };
  let node: SyntaxNode | null = syntaxTree(state).resolveInner(lineEnd, -1);
  if (node.from < lineStart || nesting(node) <= 0) return null;
  for (let depth = 0; node; node = node.nextSibling) {
    if ((depth += nesting(node)) === 0) return { from: lineEnd, to: node.from };
  }
  return null;
});
