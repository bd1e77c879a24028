import { C } from '../../language/diagnostics/catalogue/index.js';
import { fail } from '../../language/diagnostics/diagnostic.js';
import { LIMITS } from '../../language/diagnostics/limits.js';
import type { Expansion, Span } from '../../language/diagnostics/source.js';
import { tokenize } from '../syntax/lexer.js';
import { makeToken, spanOf, type Token } from '../syntax/token.js';

/** `within` is the expansion that is being read, which the call's own origin does not show if it is an argument. */
export function beginExpansion(name: string, call: Span, within?: Expansion): Expansion {
  const depth = Math.max(call.expansion?.depth ?? 0, within?.depth ?? 0) + 1;
  if (depth <= LIMITS.expansionDepth.most) return { name, call: spanOf(call), depth };
  fail(
    'expansion-limit',
    `The expansion of ${name} was stopped at its limit of ${LIMITS.expansionDepth.most} levels.`,
    spanOf(call),
    {
      number: C.recursiveMacro,
      hint: 'A macro that calls itself needs an #IF that ends the recursion.',
    },
  );
}

/** The tokens of text that a directive or a symbol generated at `call`. A lone name or number takes its place. */
export function generate(text: string, name: string, call: Span): Token[] {
  if (/^[a-z_]\w*$/i.test(text)) return [makeToken('word', text, call)];
  if (/^\d+$/.test(text)) return [makeToken('number', text, call)];
  return tokenize({ name: `the text from ${name}`, text }, beginExpansion(name, call));
}

/** A text as an ECL literal. */
export function quote(value: string): string {
  return `'${value.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}'`;
}

export function stringToken(value: string, origin: Span): Token {
  return makeToken('string', quote(value), origin);
}

export function booleanToken(value: boolean, origin: Span): Token {
  return makeToken('word', String(value), origin);
}
