/** #DECLARE, #SET, #APPEND, #UNIQUENAME, and the references between percent signs. */
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import { LIMITS } from '../../../language/diagnostics/limits.js';
import { didYouMean } from '../../../language/diagnostics/suggest.js';
import { spanOf, type Token } from '../../syntax/token.js';
import type { Expander } from '../expander.js';
import { generate, stringToken } from '../generate.js';
import { redeclaration } from '../refusals.js';
import { expect, lastArgument, readingXml, symbolName } from './arguments.js';
import { pushText } from './text.js';

export function declare(expander: Expander, token: Token): void {
  expect(expander, token, '(');
  do {
    const name = symbolName(expander, token);
    const isRepeated = expander.levels.declare(name.text);
    // On the platform, generated text and arguments have symbols of their own.
    const isWritten = token.expansion === expander.levels.invocation?.expansion;
    if (isRepeated && isWritten) expander.host.report(redeclaration(name));
    expander.trace?.set(name.text, '');
  } while (expect(expander, token, ',', ')').key === ',');
}

export function assign(expander: Expander, token: Token): void {
  expect(expander, token, '(');
  const name = symbolName(expander, token);
  expect(expander, token, ',');
  const value = expander.host.constantText(lastArgument(expander, token));
  update(expander, name, (before) => (token.key === '#APPEND' ? before + value : value));
}

export function update(expander: Expander, name: Token, change: (value: string) => string): void {
  const value = expander.levels.update(name.text, change) ?? reportUnknown(expander, name.text, name);
  if (value.length > LIMITS.symbolText.most) {
    const limit = LIMITS.symbolText.most.toLocaleString('en');
    fail('expansion-limit', `The symbol ${name.text} has passed its limit of ${limit} characters.`, spanOf(name));
  }
  expander.trace?.set(name.text, value);
}

export function uniqueName(expander: Expander, token: Token): void {
  const { levels, host } = expander;
  expect(expander, token, '(');
  const name = symbolName(expander, token);
  const pattern = expect(expander, token, ',', ')').key === ',' ? readPattern(expander, token) : '__#__$__';
  const number = (): string => String(expander.uniqueNumbers.take(name.text, () => host.uniqueNumber()));
  const numbered = pattern.includes('$') ? pattern : `${pattern}$`;
  if (!levels.scope.holderOf(name.text)) levels.declare(name.text);
  update(expander, name, () => numbered.replace(/[#$]/g, (mark) => (mark === '#' ? name.text : number())));
}

/** The reference also writes a pattern without quotes. */
function readPattern(expander: Expander, token: Token): string {
  const bare = expander.stream.peek();
  if (bare?.kind !== 'word' || !bare.text.includes('$'))
    return expander.host.constantText(lastArgument(expander, token));
  expander.stream.next();
  expect(expander, token, ')');
  return bare.text;
}

/** `%name%` is the value as ECL, or 0 if it is empty, and `%'name'%` is the value as a string. */
export function substitute(expander: Expander, token: Token): void {
  const isQuoted = token.text.startsWith("%'");
  const written = isQuoted ? token.text.slice(2, -2) : token.text.slice(1, -1);
  const name = written.startsWith('{') ? written.slice(1, -1) : written;
  const value = readingXml(token, () => expander.levels.valueOf(name));
  if (isQuoted) expander.unread(stringToken(value ?? '', token));
  else if (value?.trim()) pushText(expander, value, token);
  else if (value === undefined && !name.startsWith('@')) reportUnknown(expander, name, token);
  else expander.stream.push(generate('0', token.text, token));
}

function reportUnknown({ levels }: Expander, name: string, token: Token): never {
  if (!/^\w+$/.test(name)) fail('unknown-symbol', `The XML has no value at ${token.text}.`, spanOf(token));
  fail('unknown-symbol', `The template symbol ${name} has not been declared.`, spanOf(token), {
    number: token.kind === 'template' ? C.unresolvedSymbol : C.unknownSymbol,
    hint:
      didYouMean(name, levels.scope.names()) ??
      `Declare it with #DECLARE(${name}). A symbol ends with the macro or #FOR that made its scope, or at a LOADXML.`,
  });
}
