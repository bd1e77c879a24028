// Inline data can have a million values. Its plain rows, such as `{1, -2.5, 'a', TRUE}`, become trees here, and reach the
// grammar as one token each. The trees are those that the grammar would make.
import { present } from '../../language/diagnostics/diagnostic.js';
import { joinSpans } from '../../language/diagnostics/source.js';
import { spanOf, treeToken, type Token } from './token.js';
import type { Expression, FieldSyntax } from './tree.js';

const NONE = [] as const;

export function withRowsParsed(tokens: readonly Token[]): readonly Token[] {
  const result: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = present(tokens[index]);
    const before = token.key === '{' ? result.at(-1)?.key : undefined;
    const row = before === '[' || before === ',' ? rowAt(tokens, index) : undefined;
    result.push(row?.token ?? token);
    index = row?.last ?? index;
  }
  return result;
}

/** The plain row that opens at an index, if it is an item of a list, and the index of its closing brace. */
function rowAt(tokens: readonly Token[], first: number): { token: Token; last: number } | undefined {
  const members: FieldSyntax[] = [];
  let index = first;
  do {
    const sign = tokens[index + 1]?.key === '-' ? tokens[++index] : undefined;
    const operand = literalOf(tokens[++index]);
    if (!operand) return undefined;
    const value: Expression = sign
      ? { kind: 'unary', operator: '-', operand, span: joinSpans(sign, operand.span) }
      : operand;
    members.push({ kind: 'field', type: null, name: null, count: null, attributes: NONE, value, span: value.span });
  } while (tokens[++index]?.key === ',');
  const after = tokens[index + 1]?.key;
  if (tokens[index]?.key !== '}' || (after !== ',' && after !== ']')) return undefined;
  const span = joinSpans(present(tokens[first]), present(tokens[index]));
  return { token: treeToken({ kind: 'record', base: null, options: NONE, members, span }, '{'), last: index };
}

function literalOf(token: Token | undefined): Expression | undefined {
  if (!token) return undefined;
  const { kind, text, key } = token;
  if (kind === 'number' || kind === 'string') return { kind, text, span: spanOf(token) };
  return key === 'TRUE' || key === 'FALSE' ? { kind: 'name', text, key, span: spanOf(token) } : undefined;
}
