import { C } from '../../language/diagnostics/catalogue/index.js';
import { CompileError, fail } from '../../language/diagnostics/diagnostic.js';
import { textOf } from '../../language/diagnostics/source.js';
import { didYouMean } from '../../language/diagnostics/suggest.js';
import { spanOf, type Token } from '../syntax/token.js';
import { directives } from './directives.js';
import { stray } from './directives/control.js';
import { loadXml } from './directives/documents.js';
import { currentLine } from './directives/messages.js';
import { substitute } from './directives/symbols.js';
import type { Expander } from './expander.js';

/** Carries out the directive or symbol that a token begins. Returns false if it begins none. */
export function carryOut(expander: Expander, token: Token): boolean {
  if (token.kind === 'template') {
    substitute(expander, token);
    return true;
  }
  const directive = token.kind === 'directive' ? directives.get(token.key) : undefined;
  if (!directive) return false;
  // A block reads its own #ELSE and #END, so any that comes here belongs to none.
  if (directive.name !== token.key) stray(token);
  try {
    directive.run(expander, token);
  } catch (error) {
    throw error instanceof CompileError ? withSymbolHint(expander, error) : error;
  }
  return true;
}

/** `#SET(n, n + 1)` lacks the percent signs. */
function withSymbolHint({ levels }: Expander, error: CompileError): CompileError {
  const name = textOf(error.diagnostic.span);
  if (error.diagnostic.code !== 'unknown-name' || !levels.scope.holderOf(name)) return error;
  return new CompileError({ ...error.diagnostic, hint: `It is a template symbol: write %${name}% or %'${name}'%.` });
}

/** The plain words that act as they are read. Each returns whether it has taken the word. */
export const words: ReadonlyMap<string, (expander: Expander, token: Token) => boolean> = new Map([
  ['LOADXML', loadXml],
  ['__LINE__', currentLine],
]);

/** Refuses a directive that has been left for the parser, if the checker would not know it either. */
export function requireKnown({ host }: Expander, token: Token): void {
  const known = host.workunitDirectives();
  if (token.key === '#$' || known.includes(token.key)) return;
  const hint = didYouMean(token.key, [...directives.keys(), ...known]);
  fail('unknown-directive', `There is no directive ${token.text}.`, spanOf(token), {
    number: C.unknownDirective,
    hint: token.key === '#ENDIF' ? 'An #IF ends with #END.' : hint,
  });
}
