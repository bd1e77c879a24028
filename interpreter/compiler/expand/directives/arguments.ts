import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import { EclError } from '../../../language/values/error.js';
import { describeToken } from '../../syntax/syntax-error.js';
import { spanOf, type Token } from '../../syntax/token.js';
import type { Expression } from '../../syntax/tree.js';
import type { Expander } from '../expander.js';
import { splitArguments } from '../macro.js';

const MISSING: Readonly<Record<string, number>> = {
  '(': C.bracketExpected,
  ')': C.closingBracketExpected,
  ',': C.commaExpected,
};

/** Reads the next token of a directive, which must be one of `keys`. */
export function expect(expander: Expander, directive: Token, ...keys: string[]): Token {
  const token = expander.nextLeavingMacros();
  if (token && keys.includes(token.key)) return token;
  const expected = keys.map((key) => `'${key}'`).join(' or ');
  const found = token ? describeToken(token) : 'the end of the text';
  fail('syntax', `Expected ${expected} in ${directive.key}, but found ${found}.`, spanOf(token ?? directive), {
    number: MISSING[keys.join('')],
  });
}

export function symbolName(expander: Expander, directive: Token): Token {
  const name = expander.nextLeavingMacros();
  if (name?.kind === 'word') return name;
  fail('syntax', `${directive.key} needs the name of a template symbol.`, spanOf(name ?? directive), {
    number: C.symbolExpected,
    hint: name && 'Write the name alone, with no quotes or percent signs.',
  });
}

export function onlyArgument(expander: Expander, directive: Token): Expression {
  expect(expander, directive, '(');
  return lastArgument(expander, directive);
}

export function lastArgument(expander: Expander, directive: Token): Expression {
  const { expression, isLast } = expander.readArgument();
  if (!isLast)
    fail('argument-count', `${directive.key} has too many arguments.`, spanOf(directive), {
      number: C.tooManyOperands,
    });
  return expression;
}

export function textArgument(expander: Expander, directive: Token): string {
  return expander.host.constantText(onlyArgument(expander, directive));
}

/** The arguments as runs of tokens, with macro calls and the directives to `leave` as they are written. */
export function tokenArguments(expander: Expander, directive: Token, most: number, leave?: Set<string>): Token[][] {
  const list = expander.readBracketed(expect(expander, directive, '('), () => expander.nextLeavingMacros(leave));
  const args = splitArguments(list);
  if (args.length > most) fail('argument-count', `${directive.key} has too many arguments.`, spanOf(directive));
  return args;
}

/** Reports bad XML or a bad path as a mistake in the program, at `token`. */
export function readingXml<T>(token: Token, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof EclError) fail('bad-xml', error.message, spanOf(token), { number: C.badXml });
    throw error;
  }
}
