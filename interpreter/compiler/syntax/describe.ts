/** Tokens and syntax trees as text for people. */
import { positionOf } from '../../language/diagnostics/source.js';
import type { Token } from './token.js';
import type { Statement } from './tree.js';

/** A token a line, with its kind and the place where it was written. */
export function describeTokens(tokens: readonly Token[]): string {
  const describe = (token: Token): string => {
    const { line, column } = positionOf(token);
    const origin = token.expansion ? `\tin ${token.expansion.name}` : '';
    return `${line}:${column}\t${token.kind}\t${token.text}${origin}`;
  };
  return tokens.map(describe).join('\n');
}

/** A node a line, with its children indented beneath it. */
export function describeTree(statements: readonly Statement[]): string {
  return statements.flatMap((statement) => linesOf(statement, '')).join('\n');
}

function linesOf(syntax: object, label: string): string[] {
  const { kind = '', text, key: _key, span: _span, ...rest } = syntax as Record<string, unknown>;
  const words = [kind, text].filter((word) => typeof word === 'string' && word !== '') as string[];
  const children: string[] = [];
  // A token, as in the body of a macro, is its own span.
  for (const [name, value] of 'source' in syntax ? [] : Object.entries(rest)) {
    for (const item of [value].flat()) {
      if (typeof item === 'object' && item !== null) children.push(...linesOf(item, `${name}: `));
      else if (item === true) words.push(name);
      else if (typeof item === 'string' || typeof item === 'number') words.push(String(item));
    }
  }
  return [label + words.join(' '), ...children.map((line) => `  ${line}`)];
}
