// The kinds of node in the editor's tree, and how each is coloured, indented and folded.
import {
  defineLanguageFacet,
  delimitedIndent,
  foldNodeProp,
  indentNodeProp,
  languageDataProp,
  type TreeIndentContext,
} from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import { NodeProp, NodeSet, NodeType, type SyntaxNode } from '@lezer/common';
import { styleTags, tags } from '@lezer/highlight';

/** JupyterLab's themes have no colour for some tags, so those come with a second that has one. */
const TOKEN_STYLES = {
  Comment: tags.comment,
  String: tags.string,
  Escape: [tags.escape, tags.special(tags.string)],
  Number: tags.number,
  Name: tags.variableName,
  DefinedName: tags.definition(tags.variableName),
  Keyword: tags.keyword,
  Builtin: tags.standard(tags.variableName),
  Type: [tags.typeName, tags.special(tags.variableName)],
  Directive: tags.meta,
  Symbol: tags.labelName,
  Magic: [tags.meta, tags.strong],
  Foreign: tags.monospace,
  Operator: tags.operator,
  Separator: tags.separator,
  Bracket: tags.paren,
  'BlockStart BlockMiddle BlockEnd': tags.keyword,
  'ControlStart ControlMiddle ControlEnd': tags.meta,
};

const KINDS = [
  ...['Unclosed', 'Program', 'Block', 'Brackets', 'Comment', 'String', 'Escape', 'Number', 'Name', 'DefinedName'],
  ...['Keyword', 'Builtin', 'Type', 'Directive', 'Symbol', 'Magic', 'Foreign', 'Operator', 'Separator', 'Bracket'],
  ...['BlockStart', 'BlockMiddle', 'BlockEnd', 'ControlStart', 'ControlMiddle', 'ControlEnd'],
] as const;

export type Kind = (typeof KINDS)[number];

export const idOf = (kind: Kind): number => KINDS.indexOf(kind);

export const languageData = defineLanguageFacet({
  commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
  closeBrackets: {
    brackets: ['(', '[', '{', "'", "'''"],
    stringPrefixes: ['u', 'u8', 'v', 'q', 'd', 'x'].flatMap((prefix) => [prefix, prefix.toUpperCase()]),
  },
  // A word that only starts like END matches too, which puts its line back.
  indentOnInput: /^\s*(?:#?(?:end|els|elif)[\w+]{0,6}|[)\]}])$/i,
});

/** A line goes one step further in while the statement above it waits for an operand. */
function continuation({ node, pos, unit }: TreeIndentContext): number {
  let before = node.childBefore(pos);
  while (before?.name === 'Comment') before = before.prevSibling;
  return before?.name === 'Operator' ? unit : 0;
}

/** Whether the line to be indented starts with a word that ends or divides this block. */
function startsWithEdge(block: SyntaxNode | null, { pos, textAfter, state }: TreeIndentContext): boolean {
  const next = block?.childAfter(pos);
  return (
    !!next && /(Middle|End)$/.test(next.name) && textAfter.trimStart().startsWith(state.sliceDoc(next.from, next.to))
  );
}

/** What is left open, as in a branch of #IF, has no say in where the word that cuts it short goes. */
function isCutShort(context: TreeIndentContext): boolean {
  for (let { node } = context; node.parent && node.lastChild?.type.isError; node = node.parent) {
    if (startsWithEdge(node.parent, context)) return true;
  }
  return false;
}

function indentBlock(context: TreeIndentContext): number | null {
  const { node, baseIndent, unit } = context;
  if (isCutShort(context)) return context.continue();
  return startsWithEdge(node, context) ? baseIndent : baseIndent + unit + continuation(context);
}

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

function indentBrackets(context: TreeIndentContext): number | null {
  const { from } = context.node;
  if (isCutShort(context)) return context.continue();
  return delimitedIndent({ closing: CLOSERS[context.state.sliceDoc(from, from + 1)] ?? ')' })(context);
}

/** What is hidden runs from the end of the first line, so a block keeps its header: `MODULE(base)`, `#IF(condition)`. */
function foldInside({ from, lastChild }: SyntaxNode, { doc }: EditorState): { from: number; to: number } | null {
  const start = doc.lineAt(from).to;
  return lastChild && !lastChild.type.isError && lastChild.from > start ? { from: start, to: lastChild.from } : null;
}

export const NODES = new NodeSet(
  KINDS.map((name, id) => NodeType.define({ id, name, top: name === 'Program', error: name === 'Unclosed' })),
).extend(
  styleTags(TOKEN_STYLES),
  languageDataProp.add({ Program: languageData }),
  NodeProp.closedBy.add({ BlockStart: ['BlockEnd'], ControlStart: ['ControlEnd'] }),
  NodeProp.openedBy.add({ BlockEnd: ['BlockStart'], ControlEnd: ['ControlStart'] }),
  indentNodeProp.add({
    Program: continuation,
    Block: indentBlock,
    Brackets: indentBrackets,
    'Comment String Foreign': () => null,
  }),
  foldNodeProp.add({
    'Block Brackets': foldInside,
    Comment: ({ from, to }, { doc }) => ({ from: doc.lineAt(from).to, to: to - '*/'.length }),
  }),
);
